/** The commands: each parses its options, calls a module and prints. */
@NullMarked
package org.bankbench.cli;

import org.jspecify.annotations.NullMarked;
