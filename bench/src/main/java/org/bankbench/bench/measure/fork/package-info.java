/**
 * What runs inside a measured JVM. {@link org.bankbench.bench.measure.fork.TrialProfiler} sets a
 * trial up and audits it, outside the timed code. Classes are public where JMH needs that.
 */
@NullMarked
package org.bankbench.bench.measure.fork;

import org.jspecify.annotations.NullMarked;
