/** Reads a trace: a table of the calls that somebody's own system has served. */
@NullMarked
package org.bankbench.imports.trace;

import org.jspecify.annotations.NullMarked;
