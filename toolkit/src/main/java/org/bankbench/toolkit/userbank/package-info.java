/**
 * Turns the user's Java or Kotlin file, project folder or jar into a class path with one more
 * registered bank. None of the user's code runs here: that is left to a child JVM. The package
 * {@code userlock} finds and compiles a lock's sources with {@code sources} and {@code compile}
 * too.
 */
@NullMarked
package org.bankbench.toolkit.userbank;

import org.jspecify.annotations.NullMarked;
