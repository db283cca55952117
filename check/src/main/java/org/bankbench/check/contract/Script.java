package org.bankbench.check.contract;

import java.util.List;
import org.bankbench.check.harness.Call;

/** Calls to make in order on a new bank. */
record Script(int accounts, List<Call> calls) {}
