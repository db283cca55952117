/** Compiles the chosen sources, or reads a jar, and finds one class among the result. */
@NullMarked
package org.bankbench.toolkit.userbank.compile;

import org.jspecify.annotations.NullMarked;
