package org.bankbench.check.lincheck;

import net.bytebuddy.agent.ByteBuddyAgent;
import org.jetbrains.lincheck.jvm.agent.InstrumentationMode;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;

/**
 * Keeps the model checker's instrumentation on for the life of this JVM. Left to itself, Lincheck
 * rewrites every class before each check and restores it afterwards, and the JIT compiler starts
 * again both times. Shrinking a counterexample takes many checks.
 */
final class LincheckAgent {
  private LincheckAgent() {}

  /** Call it once, before the first check. */
  static void install() {
    LincheckInstrumentation.INSTANCE.attachJavaAgentStatically(ByteBuddyAgent.install());
    LincheckInstrumentation.INSTANCE.install(InstrumentationMode.MODEL_CHECKING);
  }
}
