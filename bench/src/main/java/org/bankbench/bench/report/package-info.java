/**
 * Analyses as people and programs read them. The terminal, the Markdown and the page are made of
 * the same {@link org.bankbench.bench.report.Table}s and findings, and each escapes text in one
 * place.
 */
@NullMarked
package org.bankbench.bench.report;

import org.jspecify.annotations.NullMarked;
