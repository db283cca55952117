package org.bankbench.tm;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.bankbench.support.Backoff;
import org.bankbench.support.StackReserve;
import org.bankbench.support.ThreadCounters;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.jvm.agent.InstrumentationMode;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;

/** How the engines are model-checked. */
final class ModelChecks {
  static final int INTERLEAVINGS = Integer.getInteger("lincheck.interleavings", 100);

  static {
    // Otherwise Lincheck rewrites every class again for each check.
    LincheckInstrumentation.INSTANCE.attachJavaAgentStatically(ByteBuddyAgent.install());
    LincheckInstrumentation.INSTANCE.install(InstrumentationMode.MODEL_CHECKING);
  }

  private ModelChecks() {}

  static ModelCheckingOptions options() {
    var options =
        new ModelCheckingOptions()
            .iterations(0)
            .invocationsPerIteration(INTERLEAVINGS)
            .minimizeFailedScenario(false);
    // None of these touches a cell or a clock, so switching threads inside them shows nothing.
    options.addGuarantee(
        forClasses(
                TransactionCache.class.getName(),
                HardwareHistory.class.getName(),
                StackReserve.class.getName(),
                ThreadCounters.class.getName(),
                ThreadCounters.Stripe.class.getName())
            .allMethods()
            .ignore());
    options.addGuarantee(forClasses(Backoff.class.getName()).methods("jitter").ignore());
    // These are the log's. Lincheck goes by the class of the object.
    options.addGuarantee(
        forClasses(
                Tl2Transaction.class.getName(),
                TwoPhaseTransaction.class.getName(),
                NorecTransaction.class.getName(),
                HybridTransaction.class.getName())
            .methods(
                "log",
                "size",
                "hasRoom",
                "hasWrites",
                "isAllWrites",
                "findWrite",
                "has",
                "makeRoom",
                "append",
                "write",
                "clear")
            .ignore());
    return options;
  }

  static List<Actor> call(Class<?> subject, String operations) throws NoSuchMethodException {
    List<Actor> actors = new ArrayList<>();
    for (String operation : operations.split("\\+", -1)) {
      actors.add(new Actor(subject.getMethod(operation), List.of()));
    }
    return actors;
  }
}
