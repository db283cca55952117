package org.bankbench.imports.tools;

import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a benchmarking tool ran for one result.
 *
 * @param threads those that the tool itself started; {@link #UNSTATED} if the file does not say
 */
public record BenchmarkCase(String name, SortedMap<String, String> parameters, int threads) {
  public static final int UNSTATED = 0;

  public BenchmarkCase with(String parameter, String value) {
    SortedMap<String, String> all = new TreeMap<>(parameters);
    all.merge(parameter, value, (own, more) -> own + "/" + more);
    return new BenchmarkCase(name, all, threads);
  }

  public BenchmarkCase named(String other) {
    return new BenchmarkCase(other, parameters, threads);
  }
}
