package org.bankbench.toolkit;

/** Keeps a spreadsheet from running a CSV cell as a formula, by putting an apostrophe before it. */
public final class SpreadsheetText {
  private static final String FORMULA_STARTS = "-=+@";
  private static final String BEFORE_FORMULA = "(?=[\\s\"]*[" + FORMULA_STARTS + "])";

  private SpreadsheetText() {}

  public static String protect(String text) {
    // Some locales separate cells with semicolons, so a formula could start after one.
    String inner = text.replaceAll(";" + BEFORE_FORMULA, ";'");
    return looksLikeFormula(text) ? "'" + inner : inner;
  }

  /** Undoes {@link #protect}. */
  public static String restore(String cell) {
    String text = cell.contains(";'") ? cell.replaceAll(";'" + BEFORE_FORMULA, ";") : cell;
    return text.startsWith("'") && looksLikeFormula(text.substring(1)) ? text.substring(1) : text;
  }

  private static boolean looksLikeFormula(String text) {
    String visible = text.stripLeading();
    return !visible.isEmpty() && FORMULA_STARTS.indexOf(visible.charAt(0)) >= 0;
  }
}
