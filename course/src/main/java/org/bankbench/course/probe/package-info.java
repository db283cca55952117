/**
 * The own rules of the assignments in which the student writes a lock. Runs in child JVMs. Not API.
 */
@NullMarked
package org.bankbench.course.probe;

import org.jspecify.annotations.NullMarked;
