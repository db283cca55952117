package org.bankbench.course.assignment;

import java.util.List;
import java.util.Locale;
import org.bankbench.toolkit.Names;
import org.bankbench.toolkit.userbank.sources.Language;
import org.bankbench.toolkit.userbank.sources.Source;

/** The assignments, in the order that a course would set them. */
public enum Assignment {
  COARSE("Guard a bank with one lock", "MyBank"),
  FINE("Lock each account by itself, without deadlock", "MyBank"),
  READ_WRITE("Let readers of an account work side by side", "MyBank"),
  LOCKFREE("Move money with descriptors and helping, and no lock", "MyBank"),
  STM("Let software transactions do the synchronising", "MyBank"),
  LOCK("Write a queue lock", "QueueLock", "GuardedBank.java", "LockedBank.java"),
  HTM(
      "Elide a lock with hardware transactions; needs no RTM to pass",
      "Elision",
      "GuardedBank.java",
      "Hardware.java",
      "ElidedBank.java");

  private final String summary;
  private final String classToWrite;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> givenFiles;

  Assignment(String summary, String classToWrite, String... givenFiles) {
    this.summary = summary;
    this.classToWrite = classToWrite;
    this.givenFiles = List.of(givenFiles);
  }

  /** Returns the assignment that the user typed, or refuses with the nearest name. */
  public static Assignment named(String typed) {
    return Names.choose("assignment", typed, List.of(values()), Assignment::label);
  }

  /** Returns the name used on the command line and in output. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String summary() {
    return summary;
  }

  /** Returns the name of the source file that the student writes. */
  public String fileToEdit(Language language) {
    return classToWrite + language.suffix();
  }

  /** Says whether a source seems to hold the student's part. A bank may have any name. */
  public boolean seemsSolvedBy(Source source) {
    return givenFiles.isEmpty() ? source.looksLikeBank() : source.types().contains(classToWrite);
  }

  /** Returns the sources that come with it. Grading uses our copies, never the student's. */
  public List<String> givenFiles() {
    return givenFiles;
  }
}
