/** What is set: the assignments, their files and their rubrics. Not API. */
@NullMarked
package org.bankbench.course.assignment;

import org.jspecify.annotations.NullMarked;
