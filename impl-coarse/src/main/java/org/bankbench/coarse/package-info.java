/** Banks behind one lock. The classes are public for the registry, not as API. */
@NullMarked
package org.bankbench.coarse;

import org.jspecify.annotations.NullMarked;
