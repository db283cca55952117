/**
 * The linearizability layer. Not API. Lincheck makes its objects by reflection, with no arguments,
 * so they find the session in a static field: there is one session to a JVM.
 */
@NullMarked
package org.bankbench.check.lincheck;

import org.jspecify.annotations.NullMarked;
