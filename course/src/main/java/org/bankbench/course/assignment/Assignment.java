package org.bankbench.course.assignment;

import java.util.List;
import java.util.Locale;
import org.bankbench.toolkit.Names;

/** The assignments, in the order that a course would set them. */
public enum Assignment {
  COARSE("Guard a bank with one lock", "MyBank.java"),
  FINE("Lock each account by itself, without deadlock", "MyBank.java"),
  LOCKFREE("Move money with descriptors and helping, and no lock", "MyBank.java"),
  STM("Let software transactions do the synchronising", "MyBank.java"),
  LOCK("Write a queue lock", "QueueLock.java", "GuardedBank.java", "LockedBank.java"),
  HTM(
      "Elide a lock with hardware transactions; needs no RTM to pass",
      "Elision.java",
      "GuardedBank.java",
      "Hardware.java",
      "ElidedBank.java");

  private final String summary;
  private final String fileToEdit;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> givenFiles;

  Assignment(String summary, String fileToEdit, String... givenFiles) {
    this.summary = summary;
    this.fileToEdit = fileToEdit;
    this.givenFiles = List.of(givenFiles);
  }

  /** Returns the assignment that the user typed, or refuses with the nearest name. */
  public static Assignment named(String typed) {
    return Names.choose("assignment", typed, List.of(values()), Assignment::label);
  }

  /** Returns the name used on the command line and in output. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String summary() {
    return summary;
  }

  /** Returns the name of the source file that the student writes. */
  public String fileToEdit() {
    return fileToEdit;
  }

  /** Returns the sources that come with it. Grading uses our copies, never the student's. */
  public List<String> givenFiles() {
    return givenFiles;
  }
}
