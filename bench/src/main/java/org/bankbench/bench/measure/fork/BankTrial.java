package org.bankbench.bench.measure.fork;

import java.io.File;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.EnumMap;
import java.util.Map;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.bankbench.api.Bank;
import org.bankbench.api.BankOptions;
import org.bankbench.api.BankRegistry;
import org.bankbench.api.Counter;
import org.bankbench.api.Instrumented;
import org.bankbench.bench.plan.BankWorkload;
import org.bankbench.bench.plan.Subject;
import org.bankbench.bench.results.Metric;
import org.jspecify.annotations.Nullable;

/** A funded bank, its tellers, and the audit of their books. */
final class BankTrial implements Trial {
  private final Order order;
  private final BankWorkload workload;
  private final Bank bank;
  private final long funding;
  private final int accountsEach;
  private final @Nullable ZipfTable zipf;
  private final long[] seeds;
  private final Queue<Teller> tellers = new ConcurrentLinkedQueue<>();

  final Window window;

  /** The bank's counters when the iteration began. */
  private Map<Counter, Long> countsBefore;

  BankTrial(Order order, BankWorkload workload) {
    this(order, workload, create(order, workload.accounts()));
  }

  BankTrial(Order order, BankWorkload workload, Bank bank) {
    this.order = order;
    this.workload = workload;
    this.bank = bank;
    int threads = order.point().threads();
    // As far from both limits as the total allows, so that no run is long enough to reach one.
    funding = Math.min(Bank.MAX_AMOUNT, Long.MAX_VALUE / workload.accounts()) / 2;
    for (int account = 0; account < workload.accounts(); account++) {
      bank.deposit(account, funding);
    }
    accountsEach = workload.accounts() / (workload.disjoint() ? threads : 1);
    zipf = workload.skew() == 0 ? null : new ZipfTable(accountsEach, workload.skew());
    seeds = new SplittableRandom(order.seed()).longs(threads).toArray();
    window =
        new Window(
            threads, () -> tellers.stream().mapToLong(Teller::finished).sum(), System::nanoTime);
    countsBefore = counters();
  }

  /** Returns the teller for the calling worker. */
  Teller hire(int index) {
    Pinning.pinWorker(order.point().threading(), index);
    var territory =
        new Teller.Territory(workload.disjoint() ? index * accountsEach : 0, accountsEach, zipf);
    boolean totalIsConstant = workload.mix().deposits() + workload.mix().withdrawals() == 0;
    long total = totalIsConstant ? funding * workload.accounts() : Teller.UNKNOWN;
    Teller teller = new Teller(bank, workload, territory, total, seeds[index]);
    tellers.add(teller);
    return teller;
  }

  @Override
  public Map<Metric, Double> finishIteration(long invocations) {
    Map<Metric, Double> sample = new EnumMap<>(Metric.class);
    counters()
        .forEach(
            (counter, count) ->
                sample.put(
                    Metric.valueOf(counter.name()),
                    (double) (count - countsBefore.getOrDefault(counter, 0L))));
    long refusals = 0;
    for (Teller teller : tellers) {
      refusals += teller.refusals;
      teller.refusals = 0;
    }
    audit(refusals);
    sample.put(Metric.OPS_PER_SECOND, window.operationsPerSecond());
    sample.put(Metric.OPERATIONS, (double) invocations);
    sample.put(Metric.REFUSALS, (double) refusals);
    countsBefore = counters();
    return sample;
  }

  /** The weighted sums may wrap around; both sides wrap alike. */
  private void audit(long refusals) {
    long sum = 0;
    long weightedChanges = 0;
    long furthestFromFunding = 0;
    for (int account = 0; account < workload.accounts(); account++) {
      long balance = bank.getAmount(account);
      sum += balance;
      weightedChanges += (balance - funding) * account;
      furthestFromFunding = Math.max(furthestFromFunding, Math.abs(balance - funding));
    }
    long expected =
        funding * workload.accounts() + tellers.stream().mapToLong(t -> t.netDeposits).sum();
    if (sum != expected) {
      throw new WrongResult(
          "the bank %s %d units of money"
              .formatted(sum < expected ? "lost" : "made up", Math.abs(sum - expected)));
    }
    if (bank.getTotalAmount() != sum) {
      throw new WrongResult("getTotalAmount() is not the sum of the balances");
    }
    if (weightedChanges != tellers.stream().mapToLong(t -> t.weightedChanges).sum()) {
      throw new WrongResult("the total is right, but the money is in the wrong accounts");
    }
    // Otherwise a bank could win by refusing whenever it meets another thread.
    if (refusals > 0 && furthestFromFunding < funding / 2) {
      throw new WrongResult("the bank refused " + refusals + " calls that it had the money for");
    }
  }

  private Map<Counter, Long> counters() {
    return bank instanceof Instrumented instrumented
        ? Map.copyOf(instrumented.counters())
        : Map.of();
  }

  private static Bank create(Order order, int accounts) {
    Subject subject = order.point().subject();
    URL[] urls = order.bankClassPath().stream().map(BankTrial::url).toArray(URL[]::new);
    Integer attempts = subject.hardwareAttempts();
    BankOptions options =
        attempts == null
            ? BankOptions.DEFAULTS
            : BankOptions.DEFAULTS.withHardwareAttempts(attempts);
    return BankRegistry.load(new URLClassLoader(urls, Bank.class.getClassLoader()))
        .find(subject.implementation())
        .orElseThrow()
        .create(accounts, options);
  }

  private static URL url(String entry) {
    try {
      return new File(entry).toURI().toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }
}
