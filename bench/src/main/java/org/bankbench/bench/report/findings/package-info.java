/** What an analysis says, in sentences. Nothing here decides who wins. */
@NullMarked
package org.bankbench.bench.report.findings;

import org.jspecify.annotations.NullMarked;
