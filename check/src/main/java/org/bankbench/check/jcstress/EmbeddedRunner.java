package org.bankbench.check.jcstress;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.openjdk.jcstress.infra.TestInfo;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.runners.ForkedTestConfig;
import org.openjdk.jcstress.infra.runners.Runner;
import org.openjdk.jcstress.infra.runners.SpinLoopStyle;

/**
 * Runs a test's generated runner in this JVM, as a jcstress fork would. The jcstress launcher
 * probes the machine and then starts a JVM for each test and each compiler mode, which takes
 * minutes for one bank.
 */
final class EmbeddedRunner {
  private static final int MOST_MEGABYTES = 64;
  private static final int STRIDE_SIZE = 64;
  private static final int STRIDE_COUNT = 8;

  private EmbeddedRunner() {}

  static TestResult run(TestInfo test, int millis)
      throws IOException, ReflectiveOperationException {
    Object runner =
        Class.forName(test.generatedRunner())
            .getConstructor(ForkedTestConfig.class)
            .newInstance(config(test, millis));
    return ((Runner<?>) runner).run();
  }

  /** Without the launcher, a configuration can only be read from its wire format. */
  @SuppressWarnings("EnumOrdinal")
  private static ForkedTestConfig config(TestInfo test, int millis) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    // On a loaded machine an actor that spins for its partner may be keeping it off the core.
    out.writeInt(SpinLoopStyle.THREAD_YIELD.ordinal());
    out.writeInt(millis);
    out.writeInt(/* iterations */ 1);
    out.writeUTF(test.generatedRunner());
    out.writeInt(MOST_MEGABYTES);
    out.writeInt(STRIDE_SIZE);
    out.writeInt(STRIDE_COUNT);
    out.writeBoolean(/* pin the actors */ false);
    return new ForkedTestConfig(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
  }
}
