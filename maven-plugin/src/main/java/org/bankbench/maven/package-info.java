/**
 * The plugin's goals. Maven may run on an older JDK, so each starts the command in one that fits.
 */
@NullMarked
package org.bankbench.maven;

import org.jspecify.annotations.NullMarked;
