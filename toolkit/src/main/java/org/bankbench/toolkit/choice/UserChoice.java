package org.bankbench.toolkit.choice;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.userbank.bank.BankSearch;
import org.bankbench.toolkit.userbank.compile.ClassPathEntry;
import org.bankbench.toolkit.userbank.compile.UserClasses;
import org.bankbench.toolkit.userbank.compile.UserInput;
import org.bankbench.toolkit.userbank.sources.SolutionKind;
import org.bankbench.toolkit.userlock.LockSearch;

/**
 * The user's own banks and locks, as {@code --bank-file}, {@code --lock-file}, {@code --class-path}
 * and {@code --class} name them.
 *
 * @param passedOver the classes that a search left out, each with the reason
 */
public record UserChoice(List<UserInput> banks, List<UserInput> locks, List<String> passedOver) {
  private static final BankSearch BANKS = new BankSearch();
  private static final LockSearch LOCKS = new LockSearch("");

  /**
   * Classes are taken from the one file if there is one, and else from the class path. With no file
   * and no class, the choice is every bank and lock in the class path's first entry.
   *
   * @throws BadInputException if the options do not fit together, or lead to nothing
   */
  public static UserChoice of(
      List<Path> bankFiles, List<Path> lockFiles, List<Path> classPath, List<String> classes) {
    int files = bankFiles.size() + lockFiles.size();
    if (!classes.isEmpty() && (files > 1 || (files == 0 && classPath.isEmpty()))) {
      throw new BadInputException(
          "--class chooses from --class-path, or from one --bank-file or --lock-file; give one of those");
    }
    if (files > 0 || classPath.isEmpty()) {
      return new UserChoice(
          inputs(bankFiles, classPath, classes), inputs(lockFiles, classPath, classes), List.of());
    }
    try {
      return classes.isEmpty() ? search(classPath) : named(classPath, classes);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the class path: " + e.getMessage(), e);
    }
  }

  /** Does the same for a command that takes only banks, or only locks. */
  public static List<UserInput> only(
      SolutionKind kind, List<Path> files, List<Path> classPath, List<String> classes) {
    boolean banks = kind == SolutionKind.BANK;
    UserChoice choice =
        of(banks ? files : List.of(), banks ? List.of() : files, classPath, classes);
    List<UserInput> wanted = banks ? choice.banks : choice.locks;
    List<UserInput> others = banks ? choice.locks : choice.banks;
    if (!others.isEmpty() && (wanted.isEmpty() || !classes.isEmpty())) {
      throw new BadInputException(
          "%s is no %s; measure it with the command '%s'"
              .formatted(others.getFirst().className(), kind.noun(), banks ? "locks" : "run"));
    }
    return wanted;
  }

  private static List<UserInput> inputs(
      List<Path> files, List<Path> classPath, List<String> classes) {
    List<UserInput> inputs = new ArrayList<>();
    for (Path file : files) {
      if (classes.isEmpty()) {
        inputs.add(new UserInput(file, classPath, null));
      }
      classes.forEach(name -> inputs.add(new UserInput(file, classPath, name)));
    }
    return inputs;
  }

  private static UserChoice search(List<Path> classPath) throws IOException {
    Path first = classPath.getFirst();
    List<String> names = ClassPathEntry.classesIn(first);
    Set<String> passedOver = new TreeSet<>();
    List<String> banks = BANKS.findAll(names, classPath, passedOver);
    // A bank may extend the lock that guards it.
    List<String> rest = names.stream().filter(name -> !banks.contains(name)).toList();
    List<String> locks = LOCKS.findAll(rest, classPath, passedOver);
    if (banks.isEmpty() && locks.isEmpty()) {
      throw new NothingFoundException(
          first
              + " holds no bank and no lock"
              + passedOver.stream().findFirst().map(it -> " but " + it).orElse(""));
    }
    Function<String, UserInput> input = name -> new UserInput(first, classPath, name);
    return new UserChoice(
        banks.stream().map(input).toList(),
        locks.stream().map(input).toList(),
        List.copyOf(passedOver));
  }

  private static UserChoice named(List<Path> classPath, List<String> classes) throws IOException {
    Map<String, Path> entries = new LinkedHashMap<>();
    for (Path entry : classPath) {
      ClassPathEntry.classesIn(entry).forEach(name -> entries.putIfAbsent(name, entry));
    }
    List<UserInput> banks = new ArrayList<>();
    List<UserInput> locks = new ArrayList<>();
    for (String typed : classes) {
      String name = UserClasses.named(typed, List.copyOf(entries.keySet()), "the class path");
      boolean lock = LOCKS.resembles(name, classPath) && !BANKS.resembles(name, classPath);
      (lock ? locks : banks).add(new UserInput(requireNonNull(entries.get(name)), classPath, name));
    }
    return new UserChoice(banks, locks, List.of());
  }
}
