/** What every reader takes and gives: a file, options, units, points and notes. */
@NullMarked
package org.bankbench.imports.model;

import org.jspecify.annotations.NullMarked;
