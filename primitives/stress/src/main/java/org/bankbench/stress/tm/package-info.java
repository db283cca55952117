/** The classic anomalies, on every engine of the transactional memory. */
@NullMarked
package org.bankbench.stress.tm;

import org.jspecify.annotations.NullMarked;
