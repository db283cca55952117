package org.bankbench.toolkit.choice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.apache.commons.lang3.StringUtils;
import org.bankbench.api.Bank;
import org.bankbench.api.BankProvider;
import org.bankbench.api.BankRegistry;
import org.bankbench.api.Trait;
import org.bankbench.toolkit.userbank.UserBank;
import org.bankbench.toolkit.userbank.compile.UserInput;
import org.bankbench.toolkit.userbank.sources.SolutionKind;
import org.bankbench.toolkit.userlock.UserLock;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UserChoiceTest {
  private static final String BANK =
      """
      package acme;
      public class %s {
        public %1$s(int accounts) {}
        public int getNumberOfAccounts() { return 1; }
        public long getAmount(int i) { return %s; }
        public long getTotalAmount() { return 1L << 40; }
        public long deposit(int i, long x) { return 0; }
        public long withdraw(int i, long x) { return 0; }
        public void transfer(int i, int j, long x) {}
      }
      """;

  /** Another version of a library that bankbench has too. */
  private static final String LIBRARY =
      """
      package org.apache.commons.lang3;
      public class StringUtils {
        public static StringUtils of(java.util.List<StringUtils> unused) { return new StringUtils(); }
        public long theirs() {
          try {
            boolean found = Class.forName("org.apache.commons.lang3.StringUtils") == getClass();
            return found && getClass().getResource("data.txt") != null ? 42 : 0;
          } catch (ClassNotFoundException e) { return -1; }
        }
      }
      """;

  private static final String USES_LIBRARY =
      "org.apache.commons.lang3.StringUtils.of(null).theirs()";

  @TempDir static Path built;
  private static Path classes;
  private static Path library;

  @TempDir Path work;

  @BeforeAll
  static void build() throws IOException {
    Path libraryClasses = compile("library", "StringUtils", LIBRARY);
    Files.writeString(libraryClasses.resolve("org/apache/commons/lang3/data.txt"), "");
    library = Files.createDirectory(built.resolve("lib")).resolve("lang.jar");
    run("jar", "cf", library.toString(), "-C", libraryClasses.toString(), ".");
    classes =
        compile(
            "target/classes",
            "One",
            BANK.formatted("One", USES_LIBRARY),
            "Two",
            BANK.formatted("Two", "2").replace("{}\n}", "{} native void f(); }"),
            "Half",
            BANK.formatted("Half", "0").replace("withdraw", "take"),
            "SequentialBank",
            BANK.formatted("SequentialBank", "0"),
            "Gate",
            "package acme; class Gate { void lock() {} void unlock() {} }");
  }

  @Test
  void aClassPathAloneGivesEveryBankAndLockOfItsFirstEntry() {
    UserChoice choice = choose();

    assertThat(choice.banks()).map(UserInput::className).containsExactly("acme.One", "acme.Two");
    assertThat(choice.locks()).map(UserInput::className).containsExactly("acme.Gate");
    assertThat(choice.passedOver())
        .containsExactly(
            "acme.Half, which lacks public long withdraw(int, long)",
            "acme.SequentialBank, which is taken for a sequential model");
  }

  @Test
  void aNamedClassIsABankOrALockByItsMethods() {
    UserChoice choice = choose("Gate", "acme.Two");

    assertThat(UserLock.prepare(choice.locks().getFirst(), work).name()).isEqualTo("user:Gate");
    assertThat(UserBank.prepare(choice.banks().getFirst(), work).name()).isEqualTo("user:Two");
  }

  @Test
  void theUsersVersionOfALibraryWinsForTheirClassesAndOursForOurs() throws IOException {
    assertUsesTheirLibrary(choose("One").banks().getFirst());
  }

  @Test
  void soItDoesForTheirSources() throws IOException {
    Path source = Files.writeString(work.resolve("One.java"), BANK.formatted("One", USES_LIBRARY));

    assertUsesTheirLibrary(new UserInput(source, List.of(library), null));
  }

  @Test
  void aClassChoosesAmongTheBanksOfAJar() {
    Path jar = work.resolve("banks.jar");
    run("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
    UserChoice choice = UserChoice.of(List.of(jar), List.of(), List.of(), List.of("acme.Two"));

    assertThat(UserBank.prepare(choice.banks().getFirst(), work).className()).isEqualTo("acme.Two");
  }

  @Test
  void badInputNamesItsCause() {
    assertThatThrownBy(() -> choose("acme.Onw")).hasMessageContaining("did you mean 'acme.One'");
    assertThatThrownBy(() -> UserBank.prepare(choose("Half").banks().getFirst(), work))
        .hasMessageContaining("give acme.Half public long withdraw");
    assertThatThrownBy(() -> UserChoice.of(List.of(), List.of(), List.of(), List.of("One")))
        .hasMessageContaining("--class chooses from --class-path");
    assertThatThrownBy(() -> UserChoice.of(List.of(), List.of(), List.of(library), List.of()))
        .hasMessageContaining("holds no bank and no lock");
    assertThatThrownBy(
            () -> UserChoice.only(SolutionKind.BANK, List.of(), List.of(classes), List.of("Gate")))
        .hasMessageContaining("with the command 'locks'");
    assertThatThrownBy(() -> UserInput.parseClassPath("absent.jar"))
        .hasMessageContaining("absent.jar is no jar or folder");
  }

  private void assertUsesTheirLibrary(UserInput input) throws IOException {
    UserBank bank = UserBank.prepare(input, work);
    List<URL> urls = new ArrayList<>();
    for (Path entry : bank.classPath()) {
      urls.add(entry.toUri().toURL());
    }
    try (var loader = new URLClassLoader(urls.toArray(URL[]::new), Bank.class.getClassLoader())) {
      BankProvider provider = BankRegistry.load(loader).find("user:One").orElseThrow();

      assertThat(provider.create(1).getAmount(0)).isEqualTo(42);
      assertThat(provider.create(1).getTotalAmount()).isEqualTo(1L << 40);
      assertThat(provider.has(Trait.OPAQUE)).as("only its neighbour is native").isFalse();
      assertThat(StringUtils.capitalize("ours")).isEqualTo("Ours");
    }
  }

  private static UserChoice choose(String... names) {
    String classPath = classes + File.pathSeparator + library.resolveSibling("") + "/*";
    return UserChoice.of(List.of(), List.of(), UserInput.parseClassPath(classPath), List.of(names));
  }

  private static Path compile(String folder, String... namesAndTexts) throws IOException {
    Path out = built.resolve(folder);
    List<String> arguments =
        new ArrayList<>(List.of("-d", out.toString(), "-cp", built.resolve("library").toString()));
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      Path file = built.resolve(namesAndTexts[i] + ".java");
      arguments.add(Files.writeString(file, namesAndTexts[i + 1]).toString());
    }
    run("javac", arguments.toArray(String[]::new));
    return out;
  }

  private static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
