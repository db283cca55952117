/** Reads other people's measurements. {@link org.bankbench.imports.Imports} lists the formats. */
@NullMarked
package org.bankbench.imports;

import org.jspecify.annotations.NullMarked;
