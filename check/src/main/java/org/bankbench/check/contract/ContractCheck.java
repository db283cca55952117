package org.bankbench.check.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import org.bankbench.api.Bank;
import org.bankbench.api.Family;
import org.bankbench.check.harness.Call;
import org.bankbench.check.harness.Session;
import org.bankbench.check.harness.Violation;
import org.bankbench.check.harness.Watchdog;
import org.bankbench.check.model.Rule;
import org.jspecify.annotations.Nullable;

/** Plays every script, and shrinks the first that fails. */
public final class ContractCheck {
  private static final int LONGEST_TO_SHRINK = 200;

  private final Session session;
  private final AtomicLong calls = new AtomicLong();
  private final ExecutorService secondThread =
      Executors.newSingleThreadExecutor(Thread.ofPlatform().daemon().name("thread 2").factory());
  private volatile @Nullable Player player;

  private ContractCheck(Session session) {
    this.session = session;
  }

  public static void run(Session session) throws InterruptedException, ExecutionException {
    ContractCheck check = new ContractCheck(session);
    session.count("scripts", 0);
    try {
      new Watchdog().run("thread 1", check::playAll, check.calls::get, check::stuck);
    } finally {
      session.count("calls", check.calls.get());
      check.secondThread.shutdown();
    }
  }

  private void playAll() throws InterruptedException {
    checkBanksAreSeparate();
    for (Script script : scripts()) {
      if (session.outOfTime()) {
        return;
      }
      session.count("scripts", 1);
      Optional<Violation> violation = play(script);
      if (violation.isPresent()) {
        throw shrink(script, violation.get());
      }
    }
  }

  private List<Script> scripts() {
    List<Script> scripts = new ArrayList<>(Scripts.boundaries());
    if (session.provider().family() != Family.USER) {
      scripts.add(Scripts.totalOverflow());
    }
    Random random = new Random(session.job().seed());
    for (int i = session.job().byDepth(20, 100, 5_000); i > 0; i--) {
      scripts.add(Scripts.random(random));
    }
    return scripts;
  }

  /** Balances in a static field would otherwise show up as a riddle in some later script. */
  private void checkBanksAreSeparate() {
    Bank first = session.newBank(1);
    long fresh = first.getAmount(0);
    Bank second = session.newBank(1);
    second.deposit(0, 1);
    if (first.getAmount(0) != fresh) {
      throw new Violation(
          Rule.RIGHT_RESULT,
          "a deposit in one bank changed another; keep no balance in a static field",
          List.of("a = new bank(1)", "b = new bank(1)", "b.deposit(0, 1)", "a.getAmount(0)"),
          "");
    }
  }

  private Optional<Violation> play(Script script) throws InterruptedException {
    Player next = new Player(session, script, secondThread, calls::incrementAndGet);
    player = next;
    try {
      next.play();
      return Optional.empty();
    } catch (Violation violation) {
      return Optional.of(violation);
    }
  }

  /** Drops calls for as long as the rest still break the same rule. */
  private Violation shrink(Script script, Violation found) throws InterruptedException {
    int length = script.calls().size();
    for (int drop = length - 1; drop >= 0 && length <= LONGEST_TO_SHRINK; drop--) {
      List<Call> rest = new ArrayList<>(script.calls());
      rest.remove(drop);
      Script shorter = new Script(script.accounts(), rest);
      Optional<Violation> again = play(shorter);
      if (again.isPresent() && again.get().failure().rule() == found.failure().rule()) {
        return shrink(shorter, again.get());
      }
    }
    return found;
  }

  private Violation stuck(String stacks) {
    Player current = player;
    return current != null
        ? current.stuck(stacks)
        : new Violation(
            Rule.NO_DEADLOCK,
            "one of the very first calls never returned",
            List.of("new bank(1)", "getAmount(0)", "deposit(0, 1)"),
            stacks);
  }
}
