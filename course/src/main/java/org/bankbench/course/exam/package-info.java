/** Judges one submission. Points play no part here, so a rubric can change afterwards. Not API. */
@NullMarked
package org.bankbench.course.exam;

import org.jspecify.annotations.NullMarked;
