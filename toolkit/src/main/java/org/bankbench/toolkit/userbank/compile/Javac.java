package org.bankbench.toolkit.userbank.compile;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.bankbench.toolkit.userbank.sources.Source;

/** The JDK's compiler, fed with text that is already decoded. */
final class Javac {
  /** Annotation processors are off because they would run the user's code in this JVM. */
  private static final List<String> OPTIONS =
      List.of(
          "--release",
          Integer.toString(Compilation.JAVA_RELEASE),
          "-g",
          "-proc:none",
          "-nowarn",
          "-Xlint:none",
          "-Xmaxerrs",
          "20");

  private Javac() {}

  private static final class Text extends SimpleJavaFileObject {
    private final Source source;

    Text(Source source) {
      super(URI.create("source:/" + source.fileName().replace(" ", "%20")), Kind.SOURCE);
      this.source = source;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return source.text();
    }

    @Override
    public String getName() {
      return source.name();
    }

    /** A download may be named "BankImpl (1).java". */
    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
      return kind == Kind.SOURCE && !simpleName.endsWith("-info");
    }
  }

  /**
   * Compiles into {@code classes} and returns the errors; nothing if there are none.
   *
   * @throws IOException if the compiler itself fails, which says nothing of the code
   */
  static String compile(List<Source> sources, List<Path> classPath, Path classes)
      throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new IOException("this Java has no compiler; run bankbench on a JDK");
    }
    StringWriter output = new StringWriter();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null)) {
      files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
      files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
      files.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(classes));
      List<Text> units = sources.stream().map(Text::new).toList();
      var found = new DiagnosticCollector<JavaFileObject>();
      if (compiler.getTask(output, files, found, OPTIONS, null, units).call()) {
        return "";
      }
      String errors =
          found.getDiagnostics().stream()
              .filter(it -> it.getKind() == Diagnostic.Kind.ERROR)
              .map(it -> it + "\n")
              .collect(joining());
      if (errors.isEmpty()) {
        throw new IOException(
            "the Java compiler crashed (%s)"
                .formatted(output.toString().strip().lines().findFirst().orElse("no output")));
      }
      return errors;
    }
  }
}
