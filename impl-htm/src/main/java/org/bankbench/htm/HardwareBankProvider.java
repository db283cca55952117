package org.bankbench.htm;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.bankbench.api.Availability;
import org.bankbench.api.BankOptions;
import org.bankbench.api.BankProvider;
import org.bankbench.api.Counter;
import org.bankbench.api.Family;
import org.bankbench.api.Progress;
import org.bankbench.api.Trait;
import org.bankbench.rtm.RetryPolicy;
import org.bankbench.rtm.Rtm;
import org.bankbench.rtm.RtmEvent;

/** What the HTM banks share: without RTM they are fallback-only, and they count the same events. */
abstract class HardwareBankProvider extends BankProvider {
  HardwareBankProvider(String name, Progress progress, String description, Trait... traits) {
    super(name, Family.HTM, progress, description, traits);
  }

  @Override
  public Availability availability() {
    return Rtm.whyUnusable().map(Availability::fallbackOnly).orElse(Availability.AVAILABLE);
  }

  static RetryPolicy policy(BankOptions options, RetryPolicy byDefault) {
    return new RetryPolicy(options.hardwareAttempts().orElse(byDefault.maxAttempts()));
  }

  static Map<Counter, Long> counters(ToLongFunction<RtmEvent> counts) {
    Map<Counter, Long> counters = new EnumMap<>(Counter.class);
    for (RtmEvent event : RtmEvent.values()) {
      Counter counter =
          switch (event) {
            case COMMIT -> Counter.HARDWARE_COMMITS;
            case FALLBACK -> Counter.FALLBACKS;
            case ABORT_EXPLICIT -> Counter.ABORTS_EXPLICIT;
            case ABORT_CAPACITY -> Counter.ABORTS_CAPACITY;
            case ABORT_CONFLICT -> Counter.ABORTS_CONFLICT;
            case ABORT_OTHER -> Counter.ABORTS_OTHER;
          };
      counters.put(counter, counts.applyAsLong(event));
    }
    return counters;
  }
}
