/** jcstress tests of {@code org.bankbench.broadcast}. A lost wake-up shows as a timeout. */
@NullMarked
package org.bankbench.stress.broadcast;

import org.jspecify.annotations.NullMarked;
