/** Opens our own results and other people's files as datasets. */
@NullMarked
package org.bankbench.bench.imports;

import org.jspecify.annotations.NullMarked;
