/**
 * Analyses as people and programs read them. {@code findings} puts them into words, {@code charts}
 * into charts and tables, and {@code render} writes those out.
 */
@NullMarked
package org.bankbench.bench.report;

import org.jspecify.annotations.NullMarked;
