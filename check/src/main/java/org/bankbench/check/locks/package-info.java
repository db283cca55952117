/** What only locks need: their checks, and which of those make up each layer. Not API. */
@NullMarked
package org.bankbench.check.locks;

import org.jspecify.annotations.NullMarked;
