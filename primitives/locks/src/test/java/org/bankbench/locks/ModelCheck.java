package org.bankbench.locks;

import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.jvm.agent.InstrumentationMode;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;

/** Runs one fixed scenario through Lincheck's model checker. */
final class ModelCheck {
  private static final int INTERLEAVINGS = Integer.getInteger("lincheck.interleavings", 100);

  static {
    // Otherwise Lincheck rewrites every class again for each check.
    LincheckInstrumentation.INSTANCE.attachJavaAgentStatically(ByteBuddyAgent.install());
    LincheckInstrumentation.INSTANCE.install(InstrumentationMode.MODEL_CHECKING);
  }

  private ModelCheck() {}

  /**
   * Fails if some interleaving hangs, or gives results that no sequential run of {@code
   * specification} gives. Each thread is a list of calls such as {@code "draw 1, draw 0"}: a method
   * of {@code subject} and its integer arguments.
   */
  static void run(Class<?> subject, Class<?> specification, String... threads) {
    List<List<Actor>> parallel =
        Stream.of(threads)
            .map(calls -> Stream.of(calls.split(", ")).map(call -> actor(subject, call)).toList())
            .toList();
    new ModelCheckingOptions()
        .iterations(0)
        .addCustomScenario(new ExecutionScenario(List.of(), parallel, List.of(), null))
        .invocationsPerIteration(INTERLEAVINGS)
        .sequentialSpecification(specification)
        .minimizeFailedScenario(false)
        .check(subject);
  }

  private static Actor actor(Class<?> subject, String call) {
    List<String> words = List.of(call.split(" "));
    Method method =
        Stream.of(subject.getMethods())
            .filter(candidate -> candidate.getName().equals(words.getFirst()))
            .findAny()
            .orElseThrow();
    return new Actor(method, words.stream().skip(1).map(Integer::valueOf).toList());
  }
}
