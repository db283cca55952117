/**
 * What checking, measuring and the command line share. Public for those modules only: not API, and
 * free to change in any release.
 */
@NullMarked
package org.bankbench.toolkit;

import org.jspecify.annotations.NullMarked;
