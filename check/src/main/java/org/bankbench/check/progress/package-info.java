/**
 * The progress layer: stops a thread at every point of an operation in turn, and sees whether
 * another thread can still finish. Not API.
 */
@NullMarked
package org.bankbench.check.progress;

import org.jspecify.annotations.NullMarked;
