/** jcstress tests of {@code org.bankbench.locks}. A lost wake-up shows as a timeout. */
@NullMarked
package org.bankbench.stress.locks;

import org.jspecify.annotations.NullMarked;
