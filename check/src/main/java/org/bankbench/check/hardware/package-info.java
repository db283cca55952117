/** The layer {@code hardware}: seeded interleavings on the simulator's RTM. */
@NullMarked
package org.bankbench.check.hardware;

import org.jspecify.annotations.NullMarked;
