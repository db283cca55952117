/** Which points share a fork, which forks are alive together, and how long that will take. */
@NullMarked
package org.bankbench.bench.measure.schedule;

import org.jspecify.annotations.NullMarked;
