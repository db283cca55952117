package org.bankbench.check.locks;

import java.util.ArrayList;
import java.util.List;
import org.bankbench.check.lincheck.BankOperations;
import org.bankbench.check.lincheck.Interleaving;
import org.bankbench.check.lincheck.LincheckReport;
import org.bankbench.check.lincheck.LincheckReport.TableCell;
import org.bankbench.check.lincheck.TraceStep;

/** Retells a trace of {@link LockOperations} as calls of {@code lock()} and {@code unlock()}. */
final class LockTrace {
  private static final String SECTION_FILE = LockOperations.class.getSimpleName() + ".java";
  private static final String RETURNS = " result: " + BankOperations.DONE;

  private LockTrace() {}

  /** Ends at the moment when a second thread gets in, if one does. */
  static String of(String report, int threads) {
    List<TableCell> cells = new ArrayList<>();
    String overlap = "";
    for (TableCell cell : LincheckReport.trace(report)) {
      String action =
          TraceStep.parse(cell.text())
              .filter(step -> step.file().equals(SECTION_FILE))
              .map(TraceStep::action)
              .orElse("");
      cells.add(new TableCell(cell.thread(), retold(cell.text(), action)));
      if (action.endsWith("incrementAndGet(): 2")) {
        overlap = "\nTwo threads now hold the lock.";
        break;
      }
    }
    return cells.isEmpty()
        ? report.strip()
        : (LincheckReport.exceptions(report) + "\n" + Interleaving.of(cells, threads) + overlap)
            .strip();
  }

  private static String retold(String text, String sectionAction) {
    if (text.startsWith("passThrough(")) {
      return "lock()";
    } else if (sectionAction.contains("incrementAndGet(") || text.strip().equals("result: void")) {
      return RETURNS;
    }
    return sectionAction.contains("decrementAndGet(") ? "unlock()" : text;
  }
}
