package org.bankbench.toolkit.userbank.bank;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.bankbench.api.Bank;
import org.bankbench.api.Instrumented;
import org.bankbench.api.Ledger;
import org.bankbench.toolkit.userbank.compile.ClassSearch;
import org.bankbench.toolkit.userbank.sources.Source;

/** Finds the bank among the user's classes. */
public final class BankSearch extends ClassSearch<BankClass> {
  private static final List<Method> OPERATIONS = abstractMethods(Bank.class);

  /** The interfaces that go beyond {@link Bank}, the widest first. */
  private static final List<Class<? extends Bank>> EXTENSIONS =
      List.of(Ledger.class, Consolidator.class);

  /** Methods that are no operations of a bank, so that nobody expects them to be checked. */
  private static final List<Method> NOT_OPERATIONS =
      Stream.of(Object.class, Instrumented.class)
          .flatMap(it -> Stream.of(it.getMethods()))
          .toList();

  @Override
  protected BankClass describe(Class<?> bank) {
    Class<? extends Bank> contract =
        EXTENSIONS.stream().filter(it -> hasMethodsOf(bank, it)).findFirst().orElse(Bank.class);
    return new BankClass(
        bank.getName(),
        String.valueOf(bank.getCanonicalName()),
        bank.getPackageName(),
        bank.getSimpleName(),
        contract,
        contract.isAssignableFrom(bank),
        furtherMethods(bank, contract));
  }

  @Override
  protected boolean isPreferred(Class<?> type) {
    return !isModel(type);
  }

  @Override
  protected boolean isModel(Class<?> type) {
    return type.getSimpleName().contains(Source.MODEL);
  }

  @Override
  protected boolean isNearMiss(Class<?> type, List<String> lacks) {
    return lacks.size() <= OPERATIONS.size() / 2 || sharesNames(type);
  }

  @Override
  protected String wanted() {
    return "a class with an (int accounts) constructor and the methods of " + Bank.class.getName();
  }

  @Override
  protected List<String> lacks(Class<?> type) {
    List<String> lacks = new ArrayList<>();
    if (Modifier.isPrivate(type.getModifiers())
        || Arrays.stream(type.getDeclaredConstructors())
            .filter(constructor -> !Modifier.isPrivate(constructor.getModifiers()))
            .noneMatch(it -> List.of(it.getParameterTypes()).equals(List.of(int.class)))) {
      lacks.add("a public constructor (int accounts)");
    }
    for (Method wanted : OPERATIONS) {
      if (!has(type, wanted)) {
        lacks.add("public " + wanted.getReturnType() + " " + signature(wanted));
      }
    }
    return lacks;
  }

  private static List<Method> abstractMethods(Class<?> contract) {
    return Arrays.stream(contract.getMethods())
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .sorted(Comparator.comparing(Method::getName))
        .toList();
  }

  private static boolean hasMethodsOf(Class<?> type, Class<?> contract) {
    return abstractMethods(contract).stream().allMatch(wanted -> has(type, wanted));
  }

  private static boolean has(Class<?> type, Method wanted) {
    return Arrays.stream(type.getMethods()).anyMatch(method -> matches(method, wanted));
  }

  /** Another course's bank has some of our methods' names, though with other types. */
  private static boolean sharesNames(Class<?> type) {
    return OPERATIONS.stream()
        .anyMatch(
            wanted ->
                Arrays.stream(type.getDeclaredMethods())
                    .anyMatch(method -> method.getName().equals(wanted.getName())));
  }

  private static List<String> furtherMethods(Class<?> bank, Class<?> contract) {
    return publicMethods(
        bank,
        method ->
            Stream.concat(Stream.of(contract.getMethods()), NOT_OPERATIONS.stream())
                .noneMatch(known -> matches(method, known)));
  }

  private static boolean matches(Method method, Method wanted) {
    return method.getName().equals(wanted.getName())
        && method.getReturnType() == wanted.getReturnType()
        && Arrays.equals(method.getParameterTypes(), wanted.getParameterTypes())
        && Stream.of(method.getGenericParameterTypes()).noneMatch(BankSearch::listsNoIndices)
        && !Modifier.isStatic(method.getModifiers());
  }

  /** Tells a {@code List<Account>} from a list of indices, which has the same erasure. */
  private static boolean listsNoIndices(Type parameter) {
    return parameter instanceof ParameterizedType
        && !parameter.getTypeName().contains(Integer.class.getName());
  }
}
