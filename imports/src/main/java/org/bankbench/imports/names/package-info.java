/** What the name of a column, a parameter or a benchmark says. */
@NullMarked
package org.bankbench.imports.names;

import org.jspecify.annotations.NullMarked;
