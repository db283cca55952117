/** Banks on hardware transactions. The classes are public for the registry, not as API. */
@NullMarked
package org.bankbench.htm;

import org.jspecify.annotations.NullMarked;
