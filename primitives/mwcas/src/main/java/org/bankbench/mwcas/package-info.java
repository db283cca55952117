/**
 * Lock-free compare-and-set over any number of cells. Start at {@link org.bankbench.mwcas.Mwcas}.
 *
 * <p>Every method of a cell is linearizable and lock-free, and has the memory effects of a volatile
 * access. Each cell is padded, so that neighbours share no cache line.
 */
@NullMarked
package org.bankbench.mwcas;

import org.jspecify.annotations.NullMarked;
