/** Banks with a lock for each account. The classes are public for the registry, not as API. */
@NullMarked
package org.bankbench.fine;

import org.jspecify.annotations.NullMarked;
