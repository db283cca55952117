package org.bankbench.bench.plan;

import java.util.ArrayList;
import java.util.List;

/** Plans for tests, written as flags are: name, value, name, value. */
public final class Plans {
  public static final Host EIGHT_CPUS = new Host(8, 16L << 30);

  private Plans() {}

  public static Plan banks(String... namesAndValues) {
    return of(List.of(request(Suite.BANKS, namesAndValues)));
  }

  public static Plan locks(String... namesAndValues) {
    return of(List.of(request(Suite.LOCKS, namesAndValues)));
  }

  public static Plan of(List<Request> requests) {
    return planner().plan(requests);
  }

  static Planner planner() {
    return new Planner(EIGHT_CPUS, _ -> "user:Mine");
  }

  public static Request request(Suite suite, String... namesAndValues) {
    Settings settings = Settings.NONE;
    List<String> rest = new ArrayList<>(List.of(namesAndValues));
    while (!rest.isEmpty()) {
      String name = rest.removeFirst();
      Setting<?> setting =
          Keys.of(suite).stream().filter(key -> key.name().equals(name)).findFirst().orElseThrow();
      settings = settings.with(setting, List.of(rest.removeFirst()));
    }
    return new Request(suite, settings, "");
  }
}
