package org.bankbench.toolkit.userlock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.spi.ToolProvider;
import org.bankbench.toolkit.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UserLockTest {
  /** Each lock of these tests logs its calls here, and shows them as its text. */
  private static final String LOG = "String log = \"\"; public String toString() { return log; }";

  private static final String PLAIN = "void lock() { log += 'L'; } void unlock() { log += 'U'; }";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          void lock() { log += "L"; } void unlock() { log += "U"; }                          | LU
          long lock() { return 1L << 40; } void unlock(long token) { log += token; }         | 1099511627776
          int lock() { return 7; } boolean unlock(int token) { log += token; return true; }  | 7
          private record Node() {} Node lock() { return new Node(); } void unlock(Object it) { log += it; } | Node[]
          boolean lock() throws Exception { return true; } void unlock() { log += "U"; }     | U
          int lock() { return 7; } void unlock() { log += "U"; } void unlock(int t) { log += t; } | 7
          """)
  void unlockGetsWhatLockReturnedEvenIfTheSectionThrows(String methods, String log)
      throws Exception {
    LockAdapter lock = load(write("A.java", "package p; class A {" + LOG + methods + "}"));
    List<String> sections = new ArrayList<>();

    lock.runLocked(() -> sections.add("ran"));
    assertThat(lock.target()).hasToString(log);
    assertThatThrownBy(() -> lock.runLocked(UserLockTest::fail))
        .isInstanceOf(NoSuchElementException.class);

    assertThat(sections).containsExactly("ran");
    assertThat(lock.target()).hasToString(log + log);
  }

  @Test
  void aTokenMayComeThroughAGenericInterface() throws Exception {
    write("Queued.java", "interface Queued<T> { T lock(); void unlock(T token); }");
    String methods =
        "public String lock() { return \"t\"; } public void unlock(String t) { log += t; }";
    LockAdapter lock =
        load(write("A.java", "class A implements Queued<String> {" + LOG + methods + "}"));

    lock.runLocked(() -> {});

    assertThat(lock.target()).hasToString("t");
  }

  @Test
  void theOtherWaysToLockAreNamedAsNeverCalled() throws IOException {
    Path file = write("A.java", "class A extends java.util.concurrent.locks.ReentrantLock {}");

    assertThat(prepare(file).furtherMethods())
        .containsExactly(
            "lockInterruptibly()", "newCondition()", "tryLock()", "tryLock(long, TimeUnit)");
  }

  @Test
  void ofSeveralLocksInAFileItsNamesakeIsMeant() throws IOException {
    String body = " {" + LOG + PLAIN + "}";
    Path file = write("Cohort.java", "class Local" + body + " class Cohort" + body);

    assertThat(prepare(file).name()).isEqualTo("user:Cohort");
    assertThatThrownBy(() -> prepare(file.getParent()))
        .hasMessageContaining("holds 2 locks (Cohort, Local)");
  }

  @Test
  void aHelperIsNotJudgedInPlaceOfANamesakeThatNearlyFits() throws IOException {
    String helper = "class Local {" + LOG + PLAIN + "}";
    Path file =
        write("Cohort.java", helper + " class Cohort { Cohort(int nodes) {}" + LOG + PLAIN + "}");

    assertThatThrownBy(() -> prepare(file))
        .hasMessageContaining("give Cohort a public constructor without parameters");
  }

  @Test
  void aProjectAndItsJarGiveTheSameLock() throws Exception {
    write("src/main/java/p/A.java", "package p; public class A {" + LOG + PLAIN + "}");
    write("src/test/java/p/Fake.java", "package p; class Fake {" + LOG + PLAIN + "}");
    UserLock project = prepare(folder.resolve("in"));
    Path jar = folder.resolve("a.jar");
    String classes = project.classPath().getFirst().toString();
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", jar.toString(), "-C", classes, "p");

    LockAdapter lock = load(jar);
    lock.runLocked(() -> {});

    assertThat(project.selection().judged()).containsExactly("src/main/java/p/A.java");
    assertThat(lock.target()).hasToString("LU");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A(int threads) {} void lock() {} void unlock() {}  | give A a public constructor without parameters
          void lock(Object node) {} void unlock(Object n) {} | give A a public lock() without parameters
          long lock() { return 1; } void unlock(int t) {}    | give A a public unlock(long)
          static void lock() {} static void unlock() {}      | give A a public lock() without parameters
          void acquire() {} void release() {}                | write a class with lock(), unlock()
          """)
  void aClassThatIsNoLockIsToldWhatItLacks(String members, String mend) throws IOException {
    Path file = write("A.java", "class A {" + members + "}");

    assertThatThrownBy(() -> prepare(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("holds no lock", mend);
  }

  private static void fail() {
    throw new NoSuchElementException();
  }

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve("in").resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private UserLock prepare(Path input) {
    return UserLock.prepare(input, folder.resolve("work"));
  }

  private LockAdapter load(Path input) throws IOException, ClassNotFoundException {
    UserLock lock = prepare(input);
    List<URL> urls = new ArrayList<>();
    for (Path entry : lock.classPath()) {
      urls.add(entry.toUri().toURL());
    }
    // Left open, since the lock loads its nested classes later.
    var loader = new URLClassLoader(urls.toArray(URL[]::new), getClass().getClassLoader());
    return LockAdapter.factory(Class.forName(lock.className(), false, loader)).get();
  }
}
