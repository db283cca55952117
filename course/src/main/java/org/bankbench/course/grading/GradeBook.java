package org.bankbench.course.grading;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bankbench.course.assignment.Rubric;
import org.bankbench.course.exam.ExamOutcome;
import org.bankbench.course.exam.ExamProcess;
import org.bankbench.course.exam.Examination;
import org.bankbench.course.submission.FileNames;
import org.bankbench.course.submission.Roster;
import org.bankbench.course.submission.Solution;
import org.bankbench.toolkit.AtomicFiles;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.ChildJvm;
import org.bankbench.toolkit.LockedFolder;

/**
 * Grades students into a folder, which is locked while this is open. Each examination is saved
 * under the fingerprint of its sources and setting. So an interrupted class resumes, changed work
 * is examined again, and the same work never gets two verdicts.
 */
public final class GradeBook implements AutoCloseable {
  private static final String SAVED = ".examinations";
  private static final String GRADES = "grades.csv";

  private final Rubric rubric;
  private final LockedFolder folder;
  private int reused;

  private GradeBook(Rubric rubric, LockedFolder folder) {
    this.rubric = rubric;
    this.folder = folder;
  }

  /** Opens a folder that is new, empty, or was a grade book before. */
  public static GradeBook open(Path path, Rubric rubric) {
    try {
      if (Files.isDirectory(path) && !isAt(path) && !isEmpty(path)) {
        throw new BadInputException(path + " holds other files; give --out a new or empty folder");
      }
      Files.createDirectories(path.resolve(SAVED));
    } catch (IOException e) {
      throw unwritable(path, e);
    }
    return new GradeBook(rubric, LockedFolder.open(path));
  }

  /** Says whether a folder holds a grade book, and so is nobody's submission. */
  public static boolean isAt(Path path) {
    return Files.isDirectory(path.resolve(SAVED));
  }

  /** Grades one student and writes their feedback. Whatever they handed in gives a grade. */
  public Grade grade(Roster.Student student) throws InterruptedException {
    Grade grade = new Grade(student.name(), examine(student.work()), rubric);
    try {
      Path feedback = Files.createDirectories(folder.path().resolve("feedback"));
      Files.writeString(
          FileNames.in(feedback, shortened(student.name()) + ".txt"), grade.feedback());
    } catch (IOException e) {
      throw unwritable(folder.path(), e);
    }
    return grade;
  }

  /** Returns how many of the grades so far came from a saved examination. */
  public int reused() {
    return reused;
  }

  /** Writes the files about the whole class. */
  public void finish(List<Grade> grades) {
    String csv = GradesCsv.of(grades);
    try {
      backUpIfDifferent(folder.path().resolve(GRADES), csv);
    } catch (IOException e) {
      throw unwritable(folder.path(), e);
    }
    AtomicFiles.write(folder.path().resolve(GRADES), csv);
    AtomicFiles.write(folder.path().resolve("junit.xml"), GradesXml.of(grades));
    AtomicFiles.write(folder.path().resolve("summary.txt"), ClassSummary.of(grades));
  }

  @Override
  public void close() {
    folder.close();
  }

  private Examination examine(Path work) throws InterruptedException {
    Solution solution;
    try {
      solution = Solution.read(work, rubric.assignment());
    } catch (BadInputException e) {
      return Examination.unchecked(ExamOutcome.REFUSED, "The work was refused: " + e.getMessage());
    }
    return examine(solution).withFiles(solution.selection());
  }

  private Examination examine(Solution solution) throws InterruptedException {
    String fingerprint = solution.fingerprint(rubric.setting().toString());
    Path file = folder.path().resolve(SAVED, "v" + Examination.VERSION, fingerprint + ".json");
    Optional<Examination> saved = Examination.load(file);
    if (saved.isPresent()) {
      reused++;
      return saved.get();
    }
    Examination examination = ExamProcess.examine(solution, rubric.setting(), ChildJvm.classPath());
    if (examination.canBeReused()) {
      AtomicFiles.write(file, examination.toJson());
    }
    return examination;
  }

  /** The old file may have other students, or the teacher's own corrections. */
  private static void backUpIfDifferent(Path file, String replacement) throws IOException {
    if (Files.exists(file)
        && !Arrays.equals(Files.readAllBytes(file), replacement.getBytes(UTF_8))) {
      int copy = 1;
      while (Files.exists(earlier(file, copy))) {
        copy++;
      }
      Files.copy(file, earlier(file, copy));
    }
  }

  private static Path earlier(Path file, int copy) {
    return file.resolveSibling("grades-earlier-" + copy + ".csv");
  }

  /** Shortens a name that would pass the 255 bytes of a file name once it has a suffix. */
  private static String shortened(String name) {
    return name.getBytes(UTF_8).length < 250
        ? name
        : name.substring(0, name.offsetByCodePoints(0, 50)) + Integer.toHexString(name.hashCode());
  }

  private static boolean isEmpty(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.findAny().isEmpty();
    }
  }

  private static BadInputException unwritable(Path path, IOException cause) {
    return new BadInputException("cannot write to " + path + "; choose another --out", cause);
  }
}
