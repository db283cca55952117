/** JMH's JSON, CSV and text. */
@NullMarked
package org.bankbench.imports.jmh;

import org.jspecify.annotations.NullMarked;
