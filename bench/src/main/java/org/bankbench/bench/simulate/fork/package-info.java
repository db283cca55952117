/** What runs inside a JVM that simulates. */
@NullMarked
package org.bankbench.bench.simulate.fork;

import org.jspecify.annotations.NullMarked;
