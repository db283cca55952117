/**
 * What is handed in: finds the students, and reads their sources from folders and zips. Not API.
 */
@NullMarked
package org.bankbench.course.submission;

import org.jspecify.annotations.NullMarked;
