/** Lock-free banks. The classes are public for the registry, not as API. */
@NullMarked
package org.bankbench.lockfree;

import org.jspecify.annotations.NullMarked;
