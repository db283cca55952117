/** Writes a student's project. Not API. */
@NullMarked
package org.bankbench.course.starter;

import org.jspecify.annotations.NullMarked;
