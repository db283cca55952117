/** Turns the options that name the code of the user into a list of banks and locks. */
@NullMarked
package org.bankbench.toolkit.choice;

import org.jspecify.annotations.NullMarked;
