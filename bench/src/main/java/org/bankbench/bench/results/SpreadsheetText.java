package org.bankbench.bench.results;

/** Keeps a spreadsheet from running text as a formula, by the apostrophe that it understands. */
public final class SpreadsheetText {
  private static final String FORMULA_STARTS = "=+-@";

  private SpreadsheetText() {}

  public static String protect(String text) {
    return looksLikeFormula(text) ? "'" + text : text;
  }

  static String restore(String cell) {
    return cell.startsWith("'") && looksLikeFormula(cell.substring(1)) ? cell.substring(1) : cell;
  }

  private static boolean looksLikeFormula(String text) {
    String visible = text.stripLeading();
    return !visible.isEmpty() && FORMULA_STARTS.indexOf(visible.charAt(0)) >= 0;
  }
}
