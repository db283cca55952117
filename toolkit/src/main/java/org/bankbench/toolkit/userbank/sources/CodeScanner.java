package org.bankbench.toolkit.userbank.sources;

/**
 * Blanks out parts of a source, keeping every other character in its place. It accepts any text, so
 * sources can be chosen before a compiler starts, and whether or not they compile.
 */
final class CodeScanner {
  private static final String TEXT_BLOCK = "\"\"\"";

  private final String text;
  private final boolean kotlin;

  private CodeScanner(String text, Language language) {
    this.text = text;
    kotlin = language == Language.KOTLIN;
  }

  /** Returns the text without its comments, strings and character literals. */
  static String codeOf(String text, Language language) {
    return new CodeScanner(text, language).blank(true);
  }

  /** Returns the text without its comments. */
  static String withoutComments(String text, Language language) {
    return new CodeScanner(text, language).blank(false);
  }

  /** Returns {@code code} without what stands in braces or parentheses. */
  static String topLevelOf(String code) {
    char[] kept = code.toCharArray();
    int depth = 0;
    for (int at = 0; at < kept.length; at++) {
      if (kept[at] == '{' || kept[at] == '(') {
        depth++;
      } else if (kept[at] == '}' || kept[at] == ')') {
        depth = Math.max(0, depth - 1);
      } else if (depth > 0) {
        kept[at] = ' ';
      }
    }
    return new String(kept);
  }

  private String blank(boolean literalsToo) {
    char[] kept = text.toCharArray();
    for (int at = 0; at < kept.length; ) {
      int comment = endOfComment(at);
      int end = comment > at ? comment : endOfLiteral(at);
      for (int inside = at; inside < end && (comment > at || literalsToo); inside++) {
        kept[inside] = isLineEnd(inside) ? kept[inside] : ' ';
      }
      at = Math.max(end, at + 1);
    }
    return new String(kept);
  }

  /** Returns {@code start} if no comment starts there. Kotlin's block comments nest. */
  private int endOfComment(int start) {
    int at = start;
    if (text.startsWith("//", start)) {
      while (at < text.length() && !isLineEnd(at)) {
        at++;
      }
    } else if (text.startsWith("/*", start)) {
      at += 2;
      for (int depth = 1; depth > 0 && at < text.length(); ) {
        int change = text.startsWith("*/", at) ? -1 : kotlin && text.startsWith("/*", at) ? 1 : 0;
        depth += change;
        at += change == 0 ? 1 : 2;
      }
    }
    return at;
  }

  /** Returns {@code start} if no literal starts there. One that is left open ends with its line. */
  private int endOfLiteral(int start) {
    char first = text.charAt(start);
    if (first != '"' && first != '\'' && !(kotlin && first == '`')) {
      return start;
    }
    boolean block = text.startsWith(TEXT_BLOCK, start);
    String quote = block ? TEXT_BLOCK : String.valueOf(first);
    int openTemplates = 0;
    for (int at = start + quote.length(); at < text.length(); at++) {
      char next = text.charAt(at);
      if (!block && isLineEnd(at)) {
        return at;
      } else if (next == '\\' && !(block && kotlin)) {
        at++;
      } else if (kotlin && next == '{' && (openTemplates > 0 || text.charAt(at - 1) == '$')) {
        openTemplates++;
      } else if (openTemplates > 0) {
        openTemplates -= next == '}' ? 1 : 0;
      } else if (text.startsWith(quote, at)) {
        return at + quote.length();
      }
    }
    return text.length();
  }

  private boolean isLineEnd(int at) {
    return text.charAt(at) == '\n' || text.charAt(at) == '\r';
  }
}
