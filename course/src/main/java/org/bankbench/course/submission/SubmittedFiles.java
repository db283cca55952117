package org.bankbench.course.submission;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Folders;
import org.bankbench.toolkit.Names;
import org.bankbench.toolkit.TempFolder;
import org.bankbench.toolkit.userbank.sources.Language;
import org.bankbench.toolkit.userbank.sources.ProjectLayout;

/**
 * Reads the sources and build files of a submission into memory. Nothing of a zip is unpacked to
 * the disk.
 */
final class SubmittedFiles {
  private static final int MOST_FILES = 500;
  private static final int SOURCE_MEGABYTES = 4;
  private static final long ZIP_MEGABYTES = 256;

  private final Map<String, byte[]> found = new TreeMap<>();
  private int room = SOURCE_MEGABYTES << 20;

  private SubmittedFiles() {}

  /** Returns the files by their paths within the submission. */
  static Map<String, byte[]> in(Path work) throws IOException {
    SubmittedFiles files = new SubmittedFiles();
    if (Files.isDirectory(work)) {
      files.addFolder(work.toRealPath());
    } else if (Files.isRegularFile(work) && FileNames.endsWith(work, ".zip")) {
      files.addZip(work, "");
    } else if (Files.isRegularFile(work) && FileNames.isSource(work)) {
      files.addFile(work, FileNames.of(work));
    } else {
      throw new BadInputException("it is no folder, zip, .java or .kt file; hand in one of those");
    }
    return files.found;
  }

  private void addFolder(Path root) throws IOException {
    List<Path> zips = new ArrayList<>();
    Files.walkFileTree(
        root,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return !folder.equals(root) && Folders.isHidden(FileNames.of(folder))
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
              throws IOException {
            // Links are not regular files here; one could lead to another student's work.
            if (attributes.isRegularFile() && !Folders.isHidden(FileNames.of(file))) {
              if (ProjectLayout.isSourceOrBuildFile(FileNames.of(file))) {
                addFile(file, root.toUri().relativize(file.toUri()).getPath());
              } else if (FileNames.endsWith(file, ".zip")) {
                zips.add(file);
              }
            }
            return FileVisitResult.CONTINUE;
          }
        });
    // Learning platforms put each student's upload in a folder of its own.
    if (sources() == 0) {
      for (Path zip : zips) {
        long before = sources();
        addZip(zip, FileNames.of(zip) + "/");
        if (before > 0 && sources() > before) {
          throw new BadInputException("it holds more than one zip of sources; keep only one");
        }
      }
    }
  }

  private long sources() {
    return found.keySet().stream().filter(path -> Language.ofFile(path).isPresent()).count();
  }

  private void addFile(Path file, String path) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      add(path, in);
    }
  }

  private void addZip(Path file, String prefix) throws IOException {
    refuseOverLimit(Files.size(file));
    // ZipFile opens a file by its name as text, which the locale may be unable to spell.
    try (TempFolder folder = TempFolder.create();
        // Any bytes are valid in this charset; names that are marked as UTF-8 are read as such.
        ZipFile zip =
            new ZipFile(Files.copy(file, folder.path().resolve("zip")).toFile(), ISO_8859_1)) {
      long expanded = 0;
      for (ZipEntry entry : zip.stream().toList()) {
        expanded += Math.clamp(entry.getSize(), 0, Integer.MAX_VALUE);
        refuseOverLimit(expanded);
        List<String> names = names(entry);
        String path = prefix + String.join("/", names);
        if (!entry.isDirectory()
            && !names.isEmpty()
            && ProjectLayout.isSourceOrBuildFile(names.getLast())
            && names.stream().noneMatch(Folders::isHidden)) {
          try (InputStream in = zip.getInputStream(entry)) {
            add(path, in);
          }
        }
      }
    } catch (ZipException | IllegalArgumentException e) {
      throw new BadInputException(
          "the zip is damaged or encrypted (" + e.getMessage() + "); make it again", e);
    }
  }

  private static List<String> names(ZipEntry entry) {
    String path = entry.getName().replace('\\', '/');
    List<String> names = Stream.of(path.split("/")).filter(it -> !it.matches("\\.?")).toList();
    if (path.matches("(?s)(/|[A-Za-z]:/).+") || names.contains("..")) {
      throw new BadInputException(
          "the zip's entry %s leads out of its folder; zip the project folder itself"
              .formatted(Names.quote(path)));
    }
    return names;
  }

  private static void refuseOverLimit(long bytes) {
    if (bytes > ZIP_MEGABYTES << 20) {
      throw new BadInputException("the zip expands past " + ZIP_MEGABYTES + " MB; zip only src");
    }
  }

  /** Counts the bytes that really come, since a zip can lie about sizes. */
  private void add(String path, InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(room + 1);
    room -= bytes.length;
    found.put(path, bytes);
    if (room < 0 || found.size() > MOST_FILES) {
      throw new BadInputException(
          "its sources pass %s MB or %s files; hand in only the solution"
              .formatted(SOURCE_MEGABYTES, MOST_FILES));
    }
  }
}
