package org.bankbench.check.lincheck;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.bankbench.check.harness.JobContext;
import org.bankbench.toolkit.userbank.sources.SolutionKind;
import org.jetbrains.lincheck.jvm.agent.LincheckClassFileTransformer;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;

/**
 * Makes sure that the model checker can see. It switches threads only in classes that it has
 * rewritten. If it cannot rewrite one, it runs it as it is, and every race in it goes unseen.
 *
 * <p>That happens in three ways. A class file that ASM cannot read is missing from Lincheck's cache
 * of rewritten classes. One that it cannot rewrite, or that the JVM then rejects, is named in
 * Lincheck's log. Used only by the thread that calls Lincheck.
 */
public final class InstrumentationAudit {
  /** The package of the hooks that rewritten code calls. */
  private static final String HOOKS = "sun/nio/ch/lincheck/";

  private static final String LOCKS = "java.util.concurrent.locks.";
  private static final List<Class<?>> JDK_LOCKS =
      List.of(ReentrantLock.class, AbstractQueuedSynchronizer.class);
  private static final Pattern JDK = Pattern.compile("(java|javax|jdk|sun|com\\.sun)\\..*");
  private static final Pattern LIBRARY =
      Pattern.compile("(kotlinx?|org\\.jetbrains|org\\.bankbench\\.(check|toolkit))\\..*");
  private static final Pattern LOGGED_FAILURE =
      Pattern.compile("(?:Unable to transform|Failed to retransform class) ([^\\s,]+)");

  private final Set<String> examined = new HashSet<>();
  private final Set<String> hooked = new HashSet<>();
  private final SortedSet<String> missed = new TreeSet<>();

  /** Has the bank and the JDK's locks rewritten, and looks at the result. Lincheck must be on. */
  public void prepare(Class<?> bank) {
    if (examined.contains(bank.getName())) {
      return;
    }
    LincheckInstrumentation.INSTANCE.ensureClassHierarchyIsTransformed(bank);
    JDK_LOCKS.forEach(LincheckInstrumentation.INSTANCE::ensureClassHierarchyIsTransformed);
    update();
    requireHooks(bank);
    JDK_LOCKS.forEach(this::requireHooks);
  }

  /** Looks at the classes that Lincheck has come across since the last call. It must be on. */
  public void update() {
    Map<String, byte[]> rewritten =
        LincheckClassFileTransformer.INSTANCE.getTransformedClassesCache();
    for (String name : List.copyOf(LincheckInstrumentation.INSTANCE.getInstrumentedClasses())) {
      if (examined.add(name) && matters(name)) {
        byte[] bytes = rewritten.get(name);
        if (bytes == null) {
          missed.add(name);
        } else if (new String(bytes, ISO_8859_1).contains(HOOKS)) {
          hooked.add(name);
        }
      }
    }
  }

  public boolean missedAny() {
    return !missed.isEmpty();
  }

  /** Counts what was rewritten. Returns what was not, if anything. */
  public Optional<String> finish(JobContext context) {
    LOGGED_FAILURE
        .matcher(log())
        .results()
        .map(match -> match.group(1).replace('/', '.'))
        .filter(InstrumentationAudit::matters)
        .forEach(name -> missed.add(name));
    if (missedAny()) {
      String first =
          missed.stream()
              .filter(Predicate.not(JDK.asMatchPredicate()))
              .findFirst()
              .orElse(missed.getFirst());
      return Optional.of(
          first + (missed.size() > 1 ? " and " + (missed.size() - 1) + " more classes" : ""));
    }
    String own = context.job().subject().kind() == SolutionKind.LOCK ? "own" : "bank";
    context.count("instrumented_" + own + "_classes", count(InstrumentationAudit::isOfTheBank));
    context.count("instrumented_lock_classes", count(name -> name.startsWith(LOCKS)));
    return Optional.empty();
  }

  private void requireHooks(Class<?> type) {
    if (!hooked.contains(type.getName())) {
      missed.add(type.getName());
    }
  }

  private long count(Predicate<String> kind) {
    return hooked.stream().filter(kind).count();
  }

  /** The rest of the JDK holds no synchronisation that a bank would rely on. */
  private static boolean matters(String name) {
    return name.startsWith("java.util.") || !JDK.matcher(name).matches();
  }

  private static boolean isOfTheBank(String name) {
    return !JDK.matcher(name).matches()
        && !LIBRARY.matcher(name).matches()
        && !name.matches("org\\.bankbench\\.api\\.(Bank|Ledger).*");
  }

  private static String log() {
    Path file = Path.of(LinearizabilityCheck.LOG_FILE);
    try {
      return Files.exists(file) ? Files.readString(file, ISO_8859_1) : "";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
