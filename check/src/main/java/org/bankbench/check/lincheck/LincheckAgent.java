package org.bankbench.check.lincheck;

import java.lang.instrument.Instrumentation;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.jetbrains.lincheck.jvm.agent.InstrumentationMode;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;

/**
 * Keeps the model checker's instrumentation on for the life of this JVM. Left to itself, Lincheck
 * rewrites every class before each check and restores it afterwards, and the JIT compiler starts
 * again both times. Shrinking a counterexample takes many checks.
 */
public final class LincheckAgent {
  private LincheckAgent() {}

  /** Call it once, before the first check. */
  public static void install() {
    Instrumentation instrumentation = ByteBuddyAgent.install();
    // Transformers run in the order that they were added, and Lincheck must not see the real clock.
    instrumentation.addTransformer(new ModelClock(), true);
    LincheckInstrumentation.INSTANCE.attachJavaAgentStatically(instrumentation);
    LincheckInstrumentation.INSTANCE.install(InstrumentationMode.MODEL_CHECKING);
  }
}
