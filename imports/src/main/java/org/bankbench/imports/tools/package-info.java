/** What benchmarking tools have in common; hyperfine and Google Benchmark. */
@NullMarked
package org.bankbench.imports.tools;

import org.jspecify.annotations.NullMarked;
