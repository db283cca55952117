/** The multi-word compare-and-set. */
@NullMarked
package org.bankbench.stress.mwcas;

import org.jspecify.annotations.NullMarked;
