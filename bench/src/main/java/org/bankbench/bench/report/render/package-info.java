/** The terminal, Markdown, HTML and CSV. Each escapes text in one place. */
@NullMarked
package org.bankbench.bench.report.render;

import org.jspecify.annotations.NullMarked;
