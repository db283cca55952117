/** Finds the tables in a text, and reads their cells as they were typed or saved. */
@NullMarked
package org.bankbench.imports.table;

import org.jspecify.annotations.NullMarked;
