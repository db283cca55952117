package org.bankbench.toolkit;

/** Keeps a spreadsheet from running text as a formula, by the apostrophe that it understands. */
public final class SpreadsheetText {
  private static final String FORMULA_STARTS = "-=+@";
  private static final String BEFORE_FORMULA = "(?=[\\s\"]*[" + FORMULA_STARTS + "])";

  private SpreadsheetText() {}

  public static String protect(String text) {
    // Where semicolons part the cells, what follows one starts a cell too.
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
