package org.bankbench.toolkit.userbank;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.bankbench.api.Bank;
import org.bankbench.api.BankProvider;
import org.bankbench.api.BankRegistry;
import org.bankbench.api.Family;
import org.bankbench.api.Ledger;
import org.bankbench.api.Trait;
import org.bankbench.toolkit.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UserBankTest {
  private static final String BODY =
      """
      {
        private final long[] a;
        Mine(int n) throws Exception { a = new long[n]; }
        public int getNumberOfAccounts() { return a.length; }
        public long getAmount(int i) { return a[i]; }
        public long getTotalAmount() { return java.util.Arrays.stream(a).sum(); }
        public long deposit(int i, long x) { return a[i] += x; }
        public long withdraw(int i, long x) { return a[i] -= x; }
        public void transfer(int i, int j, long x) { a[i] -= x; a[j] += x; }
      }
      """;

  @TempDir Path folder;
  @TempDir Path work;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "class Mine implements org.bankbench.api.Bank",
        "package a.b; public final class Mine",
        "package a.b; import static a.b.Bank.MAX_AMOUNT; class Mine implements Bank",
        "package a.b; import course.Bank; class Mine implements Bank",
        "class Mine implements Bank"
      })
  void theUsersClassItselfBecomesABank(String header) throws IOException {
    assertLoads(write("Mine.java", header + BODY));
  }

  @Test
  void aFileBringsTheNeighboursItUsesAndNoOthers() throws IOException {
    write("Bank.java", "package p; interface Bank extends Marker { long deposit(int i, long x); }");
    write("Marker.java", "package p; interface Marker {}");
    write("Broken.java", "not Java");
    assertLoads(
        write("Mine (1).java", "package p; public class Mine implements Bank, Marker" + BODY));
  }

  @Test
  void aPackageMayHaveTheNameOfABuildFolder() throws IOException {
    write("src/main/java/com/test/Marker.java", "package com.test; interface Marker {}");
    Path file =
        write(
            "src/main/java/com/test/Mine.java",
            "package com.test; class Mine implements Marker" + BODY);

    assertLoads(folder);
    assertLoads(file);
  }

  @Test
  void aLegacyCommentDoesNotSpoilTheMarkOfUtf8() throws IOException {
    Path file = write("Mine.java", "\uFEFFclass Mine" + BODY);

    assertLoads(
        Files.write(
            file, "// Банк".getBytes(Charset.forName("windows-1251")), StandardOpenOption.APPEND));
  }

  @Test
  void aFileFindsOtherPackagesOfItsTree() throws IOException {
    write("p/util/Marker.java", "package p.util; public interface Marker {}");
    assertLoads(
        write(
            "p/q/Mine.java", "package p.q; import p.util.*; class Mine implements Marker" + BODY));
  }

  @Test
  void aProjectFolderLosesItsTestsAndItsSequentialModel() throws IOException {
    write("src/main/Mine.java", "class Mine implements Bank" + BODY);
    write("src/main/SequentialBank.java", ("class Mine" + BODY).replace("Mine", "SequentialBank"));
    write("src/main/MineTest.java", "import org.junit.Missing; class MineTest {}");
    write("src/test/Helper.java", "not Java");
    write("src/main/._Mine.java", "not Java");
    assertLoads(folder);
  }

  @Test
  void aJarNeedsNoSources() throws IOException {
    Path source = write("Mine.java", "package p; public final class Mine" + BODY);
    Path jar = folder.resolve("mine.jar");
    runTool("javac", "-d", folder + "/classes", source.toString());
    runTool("jar", "cf", jar.toString(), "-C", folder + "/classes", ".");
    assertLoads(jar);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "windows-1251,false", "UTF-16LE,true", "UTF-16BE,false"})
  void theEncodingDoesNotMatter(Charset charset, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + "// Банк\nclass Mine" + BODY;
    assertLoads(
        Files.write(folder.resolve("Mine.java"), text.replace("\n", "\r\n").getBytes(charset)));
  }

  @Test
  void noUserCodeRunsWhilePreparing() throws IOException {
    String initialiser = "{ static { System.setProperty(\"user.code.ran\", \"yes\"); }";
    UserBank.prepare(write("Mine.java", "class Mine" + initialiser + BODY.substring(1)), work);
    assertThat(System.getProperty("user.code.ran")).isNull();
  }

  @Test
  void nativeCodeMakesABankOpaque() throws IOException {
    Path file = write("Mine.java", "class Mine { native void lock();" + BODY.substring(1));
    assertThat(assertLoads(file).has(Trait.OPAQUE)).isTrue();
    assertThat(assertLoads(write("Mine.java", "class Mine" + BODY)).has(Trait.OPAQUE)).isFalse();
  }

  @Test
  void compileErrorsAreTheCompilersOwn() throws IOException {
    assertRefused(
        write("Mine.java", "class Mine {\n  int x = y;\n}"),
        "Mine.java:2: error: cannot find symbol",
        "int x = y;");
  }

  @Test
  void aCrashOfTheCompilerIsNoCompileError() throws IOException {
    String deep = "(".repeat(50_000) + "1" + ")".repeat(50_000);
    Path file = write("Mine.java", "class Mine { int x = " + deep + "; }");

    assertThatThrownBy(() -> UserBank.prepare(file, work))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("the Java compiler crashed");
  }

  @Test
  void aNearMissIsToldWhatItLacks() throws IOException {
    assertRefused(
        write("Mine.java", "class Mine" + BODY.replace("withdraw", "take")),
        "give Mine public long withdraw(int, long)");
  }

  @Test
  void theSequentialModelIsNotJudgedInPlaceOfANearMiss() throws IOException {
    write("src/SequentialBank.java", ("class Mine" + BODY).replace("Mine", "SequentialBank"));
    write("src/Account.java", "class Account { public long getAmount() { return 0; } }");
    assertRefused(folder, "no solution was found", "only the sequential model SequentialBank");
    assertThat(UserBank.prepare(folder.resolve("src/SequentialBank.java"), work).name())
        .isEqualTo("user:SequentialBank");

    write("src/Mine.java", "class Mine" + BODY.replace("(int n)", "(int n, int stripes)"));
    assertRefused(folder, "give Mine a public constructor (int accounts)");
  }

  @Test
  void aNearMissOfASuppliedInterfaceIsToldAllThatItLacks() throws IOException {
    String body = BODY.replace("withdraw", "take").replace("getAmount", "balance");

    assertRefused(
        write("Mine.java", "class Mine implements Bank" + body),
        "long getAmount(int)",
        "long withdraw(int, long)");
  }

  @Test
  void aSuppliedInterfaceLetsFurtherMethodsOverrideAndTheyAreNamed() throws IOException {
    String further = "{ @Override public void consolidate(java.util.List<String> from, int to) {}";

    UserBank bank =
        UserBank.prepare(
            write("Mine.java", "class Mine implements Bank" + further + BODY.substring(1)), work);

    assertThat(bank.suppliedInterface()).isTrue();
    assertThat(bank.furtherMethods()).containsExactly("consolidate(List, int)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          org.bankbench.api.Bank | public long[] getAmounts(int[] i) { return a; }
          org.bankbench.toolkit.userbank.bank.Consolidator | public void consolidate(java.util.List<Integer> i, int j) {}
          org.bankbench.api.Ledger | public long[] getAmounts(int[] i) { return a; } public void update(int[] i, org.bankbench.api.Update u) {}
          """)
  void aClassGetsTheWidestInterfaceWhoseMethodsItHas(Class<?> contract, String methods)
      throws IOException {
    Path file = write("Mine.java", "class Mine {" + methods + BODY.substring(1));
    UserBank prepared = UserBank.prepare(file, work);

    assertThat(prepared.isLedger()).isEqualTo(contract == Ledger.class);
    assertThat(prepared.furtherMethods()).hasSize(contract == Bank.class ? 1 : 0);
    assertThat(assertLoads(file).create(1).getClass().getInterfaces()).containsExactly(contract);
  }

  @Test
  void theManualsAdapterFitsAnotherCoursesBank() throws IOException {
    write(
        "Accounts.java",
        """
        class Accounts {
          Accounts(int n) {}
          int size() { return 0; }
          long balance(int i) { return 0; }
          long sum() { return 0; }
          long add(int i, long x) { return 0; }
          boolean move(int i, int j, long x) { return true; }
        }
        """);
    String manual = Files.readString(Path.of("../docs/own-bank.md"));
    write("Adapter.java", manual.replaceFirst("(?s).*?```Java\n(.*?)```.*", "$1"));

    assertThat(UserBank.prepare(folder, work).name()).isEqualTo("user:Adapter");
  }

  @Test
  void kotlinGetsAnInterfaceWithPropertiesAndMayUseJavaBesideIt() throws IOException {
    write("Cells.java", "class Cells { static long[] of(int n) { return new long[n]; } }");
    write("Mine.java", "class Mine" + BODY);
    write("Broken.kt", "not Kotlin");
    String text =
        """
        class Mine(override val numberOfAccounts: Int) : Bank { // Банк
          private val a = Cells.of(numberOfAccounts)
          private val lock = kotlinx.atomicfu.locks.reentrantLock()
          override val totalAmount get() = minOf(a.sum(), MAX_AMOUNT, Bank.MAX_AMOUNT)
          override fun getAmount(index: Int) = a[index]
          override fun deposit(index: Int, amount: Long): Long { a[index] += amount; return a[index] }
          override fun withdraw(index: Int, amount: Long) = deposit(index, -amount)
          override fun transfer(fromIndex: Int, toIndex: Int, amount: Long) {
            withdraw(fromIndex, amount); deposit(toIndex, amount)
          }
          override fun consolidate(from: List<Int>, to: Int) {}
        }
        """;
    Path file =
        Files.write(
            folder.resolve("Mine.kt"),
            text.replace("\n", "\r\n").getBytes(Charset.forName("windows-1251")));

    assertThat(UserBank.filesOf(file)).containsExactly(file, folder.resolve("Cells.java"));
    assertLoads(file);
  }

  @Test
  void kotlinsErrorsNameTheUsersFile() throws IOException {
    assertRefused(
        write("my work/Mine.kt", "class Mine {\n  val x = y\n}"),
        "my work/Mine.kt:2:11: error: unresolved reference");
  }

  @Test
  void aJavaFileTakesNoKotlinThatItDoesNotNeed() throws IOException {
    write("Other.kt", "val a = 1\nfun deposit() {}");
    Path file = write("Mine.java", "class Mine" + BODY);

    assertThat(UserBank.filesOf(file)).containsExactly(file);
  }

  @Test
  void aCopyOfOurClassIsNotMistakenForOurs() throws IOException {
    String copy =
        ("package org.bankbench.api; class Mine" + BODY).replace("Mine", "SequentialBank");
    assertRefused(write("SequentialBank.java", copy), "move yours to another package");
  }

  @Test
  void otherBadInputNamesItsCause() throws IOException {
    assertRefused(folder.resolve("Absent.java"), "does not exist");
    assertRefused(write("Mine.scala", "class Mine"), "into a jar");
    assertRefused(folder, "holds no .java or .kt file");
    assertRefused(write("mine.jar", "not a zip"), "not a readable jar");
    assertRefused(write("Empty.java", ""), "holds no bank");
    write("Mine.java", "class Mine" + BODY);
    write("Other.java", ("class Mine" + BODY).replace("Mine", "Other"));
    assertRefused(folder, "holds 2 banks (Mine, Other)", "--class");
  }

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text, UTF_8);
  }

  private static void runTool(String tool, String... args) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, args))
        .isZero();
  }

  private void assertRefused(Path input, String... parts) {
    assertThatThrownBy(() -> UserBank.prepare(input, work))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(parts);
  }

  private BankProvider assertLoads(Path input) throws IOException {
    UserBank prepared = UserBank.prepare(input, work);
    assertThat(prepared.name()).isEqualTo("user:Mine");
    List<URL> urls = new ArrayList<>();
    for (Path entry : prepared.classPath()) {
      urls.add(entry.toUri().toURL());
    }
    try (var loader = new URLClassLoader(urls.toArray(URL[]::new), Bank.class.getClassLoader())) {
      BankProvider provider = BankRegistry.load(loader).find(prepared.name()).orElseThrow();
      assertThat(provider.family()).isEqualTo(Family.USER);
      Bank bank = provider.create(2);
      assertThat(bank.getClass().getSimpleName()).isEqualTo("Mine");
      bank.deposit(0, 5);
      bank.transfer(0, 1, 2);
      assertThat(bank.getAmount(1)).isEqualTo(2);
      return provider;
    }
  }
}
