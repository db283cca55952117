package org.bankbench.toolkit;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A user's text file, decoded however it was saved.
 *
 * @param guessedCharset the legacy code page that was assumed, if the file was not Unicode
 */
public record TextFile(String text, Optional<Charset> guessedCharset) {
  private static final String BOM = "\uFEFF";
  private static final char REPLACEMENT = '\uFFFD';
  private static final int MEGABYTE = 1 << 20;

  /** UTF-32LE comes before UTF-16LE, whose mark is the start of its own. */
  private static final List<Charset> MARKED =
      List.of(UTF_32LE, UTF_32BE, UTF_8, UTF_16LE, UTF_16BE);

  /**
   * Reads a file of at most {@code maxMegabytes}.
   *
   * @param legacy the code page to use if the file is not Unicode, or null to guess one
   */
  public static TextFile read(Path file, int maxMegabytes, @Nullable Charset legacy) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(maxMegabytes * MEGABYTE + 1);
    } catch (NoSuchFileException e) {
      throw new BadInputException("no such file: " + file + "; check the path", e);
    } catch (IOException e) {
      throw new BadInputException("cannot read " + file + "; give a readable file", e);
    }
    if (bytes.length > maxMegabytes * MEGABYTE) {
      throw new BadInputException(
          "%s is larger than %d MB; check that it is the right file, or split it"
              .formatted(file, maxMegabytes));
    }
    TextFile decoded = decode(file, bytes, legacy);
    if (decoded.text().indexOf('\0') >= 0) {
      throw new BadInputException(file + " is not a text file; save it as UTF-8 text");
    }
    return decoded;
  }

  /**
   * Returns the charset of a file that is too large to hold as text. It reads all of the file,
   * since the first sign of a legacy code page may come late. A byte order mark stays in the text.
   */
  public static Charset charsetOf(Path file) throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(file)) {
      head = in.readNBytes(MEGABYTE);
    }
    try (Reader strict = Files.newBufferedReader(file, unicodeOf(head))) {
      strict.transferTo(Writer.nullWriter());
      return unicodeOf(head);
    } catch (CharacterCodingException e) {
      return guessCodePage(head);
    }
  }

  /**
   * Returns the text, for a caller that cannot risk a wrongly guessed code page.
   *
   * @throws BadInputException if the code page was guessed
   */
  public String certainText(Path file) {
    if (guessedCharset.isPresent()) {
      long line =
          text.lines().takeWhile(it -> it.chars().allMatch(c -> c <= Byte.MAX_VALUE)).count() + 1;
      throw new BadInputException(file + ":" + line + ": not Unicode text; save the file as UTF-8");
    }
    return text;
  }

  private static TextFile decode(Path file, byte[] bytes, @Nullable Charset legacy) {
    try {
      String text = unicodeOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      while (text.startsWith(BOM)) {
        text = text.substring(1);
      }
      return new TextFile(text, Optional.empty());
    } catch (CharacterCodingException e) {
      if (legacy == null) {
        requireNoDamagedUnicode(file, bytes);
      }
      Charset charset = legacy == null ? guessCodePage(bytes) : legacy;
      // Legacy text may have been pasted into a file that is marked as UTF-8.
      byte[] mark = BOM.getBytes(UTF_8);
      int start = startsWith(bytes, mark) ? mark.length : 0;
      return new TextFile(
          new String(bytes, start, bytes.length - start, charset),
          Optional.of(charset).filter(_ -> legacy == null));
    }
  }

  /** Reading all of a file in a code page, for the sake of one bad byte, would garble the rest. */
  private static void requireNoDamagedUnicode(Path file, byte[] bytes) {
    String text = new String(bytes, unicodeOf(bytes));
    long damaged = text.chars().filter(c -> c == REPLACEMENT).count();
    if (text.chars().filter(c -> c > Byte.MAX_VALUE).count() > 2 * damaged) {
      long line = text.substring(0, text.indexOf(REPLACEMENT) + 1).lines().count();
      throw new BadInputException(
          file + ":" + line + ": a damaged character in a Unicode file; retype that line");
    }
  }

  private static Charset unicodeOf(byte[] bytes) {
    for (Charset charset : MARKED) {
      if (startsWith(bytes, BOM.getBytes(charset))) {
        return charset;
      }
    }
    // Unmarked UTF-16 shows in the zero half of each ASCII character.
    int[] zeros = new int[2];
    int sample = Math.min(bytes.length, 4_096);
    for (int i = 0; i < sample; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.max(zeros[0], zeros[1]) > sample / 8) {
      return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
    }
    return UTF_8;
  }

  private static boolean startsWith(byte[] bytes, byte[] mark) {
    return bytes.length >= mark.length && Arrays.equals(mark, Arrays.copyOf(bytes, mark.length));
  }

  /** Cyrillic words are runs of high bytes; Western words have one here and there. */
  private static Charset guessCodePage(byte[] bytes) {
    int high = 0;
    int inRuns = 0;
    for (int i = 0; i < bytes.length; i++) {
      high += bytes[i] < 0 ? 1 : 0;
      inRuns += i > 0 && bytes[i] < 0 && bytes[i - 1] < 0 ? 1 : 0;
    }
    return Charset.forName(2 * inRuns >= high ? "windows-1251" : "windows-1252");
  }
}
