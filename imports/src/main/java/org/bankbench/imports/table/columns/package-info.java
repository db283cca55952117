/** Gives a table's columns their roles, and asks where two readings are plausible. */
@NullMarked
package org.bankbench.imports.table.columns;

import org.jspecify.annotations.NullMarked;
