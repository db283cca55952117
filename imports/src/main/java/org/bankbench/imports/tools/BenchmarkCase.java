package org.bankbench.imports.tools;

import java.util.SortedMap;

/**
 * What a benchmarking tool ran for one result.
 *
 * @param threads those that the tool itself started; {@link #UNSTATED} if the file does not say
 */
public record BenchmarkCase(String name, SortedMap<String, String> parameters, int threads) {
  public static final int UNSTATED = 0;

  public BenchmarkCase named(String other) {
    return new BenchmarkCase(other, parameters, threads);
  }
}
