/**
 * What the observations say: intervals, rankings, scaling models and changes between runs.
 *
 * <p>The unit of every statistic is the fork, since iterations within one JVM share its luck with
 * compilation and layout. Forks that took turns are paired by generation. Intervals are 95%, each
 * by itself; verdicts allow for how many are given at once. A figure that the data cannot carry is
 * {@code NaN}.
 */
@NullMarked
package org.bankbench.bench.analysis;

import org.jspecify.annotations.NullMarked;
