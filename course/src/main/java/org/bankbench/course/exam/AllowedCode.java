package org.bankbench.course.exam;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.instruction.MonitorInstruction;
import java.lang.reflect.AccessFlag;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bankbench.course.assignment.Assignment;
import org.bankbench.toolkit.userbank.bank.Consolidator;

/**
 * What a solution may be built from. Behaviour cannot tell the student's bank from one of ours
 * behind a wrapper, so this reads the compiled classes. Comments and spelling play no part.
 */
final class AllowedCode {
  private static final String SYNCHRONIZED = "synchronized";
  private static final String VOLATILE = "volatile";

  private static final String ANY_SOLUTION =
      "(java|kotlin|kotlinx\\.atomicfu)\\..*|synchronized|volatile|org\\.bankbench\\.api\\.(Bank|BankRules|Ledger|LedgerRules|Update)|"
          + Pattern.quote(Consolidator.class.getName());

  /** The keyword, and the collections that would take a lock on the solution's behalf. */
  private static final String MONITORS =
      "synchronized|java\\.util\\.(Hashtable|Properties|Vector|Stack|Collections#synchronized\\w*)";

  /** Ways to reach code without naming it. */
  private static final Pattern REFLECTION =
      Pattern.compile(
          "java\\.lang\\.(reflect|foreign)\\..*|java\\..*(ClassLoader|ServiceLoader)"
              + "|java\\.lang\\.Class#forName|java\\.lang\\.invoke\\..*#(find|define\\w*)Class"
              + "|kotlin\\.reflect\\.((full|jvm)\\..*|.*#(call\\w*|getMembers|getConstructors))");

  private final Pattern allowed;
  private final Pattern barred;
  private final String rule;

  private AllowedCode(String alsoAllowed, String barred, String rule) {
    this.allowed = Pattern.compile(ANY_SOLUTION + "|" + alsoAllowed);
    this.barred = Pattern.compile(barred);
    this.rule = rule;
  }

  static AllowedCode of(Assignment assignment) {
    return switch (assignment) {
      case COARSE, FINE, READ_WRITE, LOCKFREE, HTM -> new AllowedCode("", "", "");
      case STM ->
          new AllowedCode(
              "org\\.bankbench\\.tm\\..*",
              MONITORS
                  + "|volatile|java\\.util\\.concurrent\\..*|java\\.lang\\.invoke\\.VarHandle"
                  + "|kotlinx\\.atomicfu\\..*|kotlin\\.concurrent\\..*",
              "transactions do all the synchronising");
      case LOCK ->
          new AllowedCode(
              "",
              MONITORS
                  + "|kotlinx\\.atomicfu\\.locks\\..*|java\\.util\\.concurrent\\."
                  + "(?!atomic\\.|locks\\.(LockSupport|Lock|Condition)\\b"
                  + "|TimeUnit|ThreadLocalRandom).*",
              "the lock is built from atomics, volatile fields and LockSupport");
    };
  }

  /**
   * Returns the first forbidden use by the classes in a folder. Those compiled from the source
   * files {@code ours} are exempt.
   */
  Optional<Mistake> judge(Path folder, List<String> ours) throws IOException {
    List<ClassModel> classes = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(it -> it.toString().endsWith(".class")).sorted().toList()) {
        classes.add(ClassFile.of().parse(file));
      }
    }
    // A class named like one of bankbench's is not the student's own: ours would be loaded.
    Set<String> own =
        classes.stream()
            .map(type -> name(type.thisClass()))
            .filter(
                name ->
                    AllowedCode.class.getResource("/" + name.replace('.', '/') + ".class") == null)
            .collect(toSet());
    return classes.stream()
        .filter(type -> own.contains(name(type.thisClass())) && !ours.contains(sourceFile(type)))
        .flatMap(type -> uses(type).stream().flatMap(use -> judge(type, use, own).stream()))
        .findFirst();
  }

  private Optional<Mistake> judge(ClassModel type, String use, Set<String> own) {
    String owner = use.replaceFirst("#.*", "");
    if (own.contains(owner)) {
      return Optional.empty();
    }
    if (!allowed.matcher(owner).matches() || REFLECTION.matcher(use).matches()) {
      String ownWork = "the work is your own, with no other bank, library or reflection behind it";
      return Optional.of(mistake("own-work", ownWork, type, use));
    }
    return barred.matcher(use).matches()
        ? Optional.of(mistake("allowed-tools", rule, type, use))
        : Optional.empty();
  }

  private static Mistake mistake(String kind, String rule, ClassModel type, String use) {
    return new Mistake(
        kind,
        rule,
        "Rule:   %s (%s)\nSeen:   %s uses %s\nMend:   Do without it; see the handout's rules.\n"
            .formatted(rule, kind, sourceFile(type), use.replace('#', '.')));
  }

  /** Returns the classes, the members as {@code class#member}, and the keywords that it uses. */
  private static Set<String> uses(ClassModel type) {
    Set<String> uses = new TreeSet<>();
    for (PoolEntry entry : type.constantPool()) {
      if (entry instanceof ClassEntry used) {
        uses.add(name(used));
      } else if (entry instanceof MemberRefEntry member) {
        uses.add(name(member.owner()) + "#" + member.name().stringValue());
      }
    }
    for (MethodModel method : type.methods()) {
      if (method.flags().has(AccessFlag.NATIVE)) {
        uses.add("native");
      }
      if (method.flags().has(AccessFlag.SYNCHRONIZED)
          || method.code().stream()
              .flatMap(CodeModel::elementStream)
              .anyMatch(MonitorInstruction.class::isInstance)) {
        uses.add(SYNCHRONIZED);
      }
    }
    if (type.fields().stream().anyMatch(field -> field.flags().has(AccessFlag.VOLATILE))) {
      uses.add(VOLATILE);
    }
    return uses;
  }

  /**
   * Returns a class's name. An array counts as its element type, or as {@code Object} if that is
   * primitive.
   */
  private static String name(ClassEntry type) {
    return type.asInternalName()
        .replaceFirst("^\\[+L(.*);$", "$1")
        .replaceFirst("^\\[+.$", "java/lang/Object")
        .replace('/', '.');
  }

  private static String sourceFile(ClassModel type) {
    return type.findAttribute(Attributes.sourceFile())
        .map(attribute -> attribute.sourceFile().stringValue())
        .orElse("");
  }
}
