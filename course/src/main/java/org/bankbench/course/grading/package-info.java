/** Turns examinations into points, feedback and a class's files. Not API. */
@NullMarked
package org.bankbench.course.grading;

import org.jspecify.annotations.NullMarked;
