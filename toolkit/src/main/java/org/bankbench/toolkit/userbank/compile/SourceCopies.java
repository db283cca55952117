package org.bankbench.toolkit.userbank.compile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassModel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bankbench.toolkit.userbank.sources.Language;
import org.bankbench.toolkit.userbank.sources.Source;

/** Keeps the user's sources beside their classes, so that a child JVM can quote their lines. */
public final class SourceCopies {
  private static final String FOLDER = "META-INF/bankbench-sources/";

  /** Keeps a compiler from taking the copies for sources. */
  private static final String SUFFIX = ".txt";

  private SourceCopies() {}

  /** Returns the lines of the file that a class file names; none if there is no copy of it. */
  public static List<String> linesOf(String fileName) {
    try (InputStream in = ClassLoader.getSystemResourceAsStream(FOLDER + fileName + SUFFIX)) {
      return in == null ? List.of() : new String(in.readAllBytes(), UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Skips files that share a name: a class file names its source without the folder, so the two
   * could not be told apart.
   */
  static void write(List<Source> sources, Path classes) throws IOException {
    Path folder = Files.createDirectories(classes.resolve(FOLDER));
    for (List<Source> namesakes : sources.stream().collect(groupingBy(Source::fileName)).values()) {
      if (namesakes.size() == 1) {
        Source source = namesakes.getFirst();
        Files.write(folder.resolve(source.fileName() + SUFFIX), source.text().getBytes(UTF_8));
      }
    }
  }

  /**
   * Does the same for classes that Maven has built into {@code target/classes} or {@code
   * target/test-classes}. A source that has changed since is skipped, as its lines may have moved.
   */
  static void writeOfProject(ClassFiles files, Path built, Path classes) throws IOException {
    Path target = built.toAbsolutePath().normalize().resolveSibling("");
    Path tree = target.resolveSibling(built.endsWith("test-classes") ? "src/test" : "src/main");
    Map<Path, Source> sources = new HashMap<>();
    for (ClassModel type : files.all()) {
      String classFile = type.thisClass().asInternalName() + ".class";
      String name =
          type.findAttribute(Attributes.sourceFile())
              .map(attribute -> attribute.sourceFile().stringValue())
              .orElse("");
      for (Language language : Language.ofFile(name).stream().toList()) {
        Path file = tree.resolve(language.label()).resolve(classFile).resolveSibling(name);
        if (Files.isRegularFile(file)
            && file.toFile().lastModified() <= built.resolve(classFile).toFile().lastModified()) {
          sources.computeIfAbsent(file, _ -> Source.of(name, Source.textOrNothing(file)));
        }
      }
    }
    write(List.copyOf(sources.values()), classes);
  }
}
