package org.bankbench.toolkit.userbank;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bankbench.toolkit.BadInputException;

/** Reads a source file however an editor saved it. */
final class SourceText {
  private static final long MAX_BYTES = 4 << 20;
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  /** A wrong guess among the one-byte code pages garbles only comments and messages. */
  private static final Charset LEGACY = Charset.forName("windows-1251");

  private SourceText() {}

  static String read(Path file) throws IOException {
    if (Files.size(file) > MAX_BYTES) {
      throw new BadInputException(file + " is over 4 MB, too large for a source file; remove it");
    }
    String text = decode(Files.readAllBytes(file));
    return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
  }

  private static String decode(byte[] bytes) {
    if (bytes.length >= 2) {
      // Java source starts with an ASCII character, so UTF-16 shows even without its mark.
      if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || bytes[1] == 0) {
        return new String(bytes, UTF_16LE);
      }
      if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || bytes[0] == 0) {
        return new String(bytes, UTF_16BE);
      }
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      // Legacy comments pasted into a file that is marked as UTF-8 must not garble the mark.
      String lenient = new String(bytes, UTF_8);
      return lenient.startsWith(BYTE_ORDER_MARK) ? lenient : new String(bytes, LEGACY);
    }
  }
}
