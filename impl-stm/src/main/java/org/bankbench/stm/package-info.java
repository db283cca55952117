/** Banks on software transactions. The classes are public for the registry, not as API. */
@NullMarked
package org.bankbench.stm;

import org.jspecify.annotations.NullMarked;
