/** The data of charts and tables, the same for every medium. */
@NullMarked
package org.bankbench.bench.report.charts;

import org.jspecify.annotations.NullMarked;
