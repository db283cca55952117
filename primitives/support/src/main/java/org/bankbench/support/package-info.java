/**
 * Padding, waiting and counting for bankbench's own modules. The classes are public only so that
 * those modules can share them: they are not API, and may change in any release.
 *
 * <p>Hot data is kept 128 bytes from its neighbours. Intel processors fetch 64-byte lines in pairs,
 * and some ARM processors have 128-byte lines.
 */
@NullMarked
package org.bankbench.support;

import org.jspecify.annotations.NullMarked;
