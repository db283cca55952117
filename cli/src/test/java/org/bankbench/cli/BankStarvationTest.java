package org.bankbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.bankbench.api.BankRegistry;
import org.bankbench.api.Ledger;
import org.bankbench.simulator.Simulator;
import org.bankbench.simulator.model.Experiment;
import org.bankbench.simulator.model.Machines;
import org.bankbench.simulator.model.Outcome;
import org.bankbench.simulator.model.Program;
import org.bankbench.simulator.model.Work;
import org.bankbench.simulator.runtime.Processor;
import org.bankbench.toolkit.ChildJvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A teller beside an auditor that never rests, in simulated time, so that the waits are exact. */
class BankStarvationTest {
  /** About 1 ms at each of a call's two accounts, and the totals that are under way. */
  private static final double LONGEST_WAIT_NANOS = 3e6;

  private static final Simulator SIMULATOR =
      new Simulator(
          new Program(
              ChildJvm.classPath(),
              List.of(),
              List.of(TellerAndAuditor.class.getName()),
              List.of(),
              List.of()));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fine-word",
        "fine-word-packed",
        "snapshot",
        "combining",
        "coarse:numa-mcs",
        "fine:numa-mcs",
        "htm",
        "lockfree-word"
      })
  void everyKindOfCallGetsPastAThreadThatTakesTotalsWithoutRest(String bank) throws Exception {
    Outcome.Calls teller = tellerOf(bank);

    assertThat(teller.counted()).isGreaterThanOrEqualTo(TellerAndAuditor.KINDS);
    assertThat(teller.longestNanos()).isLessThan(LONGEST_WAIT_NANOS);
  }

  @Test
  void aBankOnAnUnfairLockKeepsTheTellerWaiting() throws Exception {
    assertThat(tellerOf("coarse").longestNanos()).isGreaterThan(LONGEST_WAIT_NANOS);
  }

  private static Outcome.Calls tellerOf(String bank) throws InterruptedException {
    var withoutRtm = Machines.ALL.stream().filter(one -> !one.hasRtm()).findFirst().orElseThrow();
    return SIMULATOR
        .run(
            new Experiment(withoutRtm, 2, 1, 5, 3_000_000, 0, 0, 20_000_000, 0),
            loader -> {
              try {
                return (Work)
                    loader
                        .loadClass(TellerAndAuditor.class.getName())
                        .getConstructor(String.class)
                        .newInstance(bank);
              } catch (ReflectiveOperationException e) {
                throw new LinkageError(e.toString(), e);
              }
            })
        .threads()
        .getFirst();
  }

  public static final class TellerAndAuditor implements Work {
    static final int KINDS = 6;
    private static final int ACCOUNTS = 512;
    private static final int REST_TOKENS = 20_000;

    private final Ledger bank;
    private int calls;

    public TellerAndAuditor(String name) {
      bank = (Ledger) BankRegistry.load().find(name).orElseThrow().create(ACCOUNTS);
    }

    @Override
    public Runnable callOf(int thread) {
      return thread == 0 ? this::tell : () -> bank.getTotalAmount();
    }

    /** A total locks the first accounts first and frees them last. The rest lets it take over. */
    private void tell() {
      Processor.compute(REST_TOKENS);
      switch (calls++ % KINDS) {
        case 0 -> bank.deposit(1, 2);
        case 1 -> bank.transfer(1, 0, 2);
        case 2 -> bank.consolidate(List.of(0), 1);
        case 3 -> bank.getAmounts(0, 1);
        case 4 -> bank.withdraw(1, 1);
        default -> bank.getAmount(0);
      }
    }
  }
}
