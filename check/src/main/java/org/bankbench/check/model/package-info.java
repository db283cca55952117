/** What to check, and what was found. Immutable values. */
@NullMarked
package org.bankbench.check.model;

import org.jspecify.annotations.NullMarked;
