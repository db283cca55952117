/**
 * From what the user asked for ({@link org.bankbench.bench.plan.Settings}, out of flags or a
 * configuration file) to exactly what will be measured ({@link org.bankbench.bench.plan.Plan}).
 *
 * <p>The records of a plan are stored in {@code results.json}: their component names are file
 * format. The classes of {@code bench} are public for the command line, not as API.
 */
@NullMarked
package org.bankbench.bench.plan;

import org.jspecify.annotations.NullMarked;
