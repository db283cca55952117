/**
 * The parent's side of measuring: {@link org.bankbench.bench.measure.Run} starts one JMH fork after
 * another and saves what each one reports. What runs inside a fork is in {@code measure.fork}.
 */
@NullMarked
package org.bankbench.bench.measure;

import org.jspecify.annotations.NullMarked;
