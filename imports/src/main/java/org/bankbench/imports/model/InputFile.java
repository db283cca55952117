package org.bankbench.imports.model;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.TextFile;
import org.jspecify.annotations.Nullable;

/** A file's text, parsed as JSON once, when a reader first asks for that. */
public final class InputFile {
  public static final int MOST_ROWS = 500_000;

  public static final int MAX_MEGABYTES = 64;
  private static final Pattern JSON_START = Pattern.compile("\\s*(\\{|\\[\\s*[{\\]\\[]|//|/\\*)");
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  private final Path path;
  private final TextFile text;
  private final ImportOptions options;
  private final boolean isJson;
  private @Nullable List<JsonNode> json;

  public InputFile(Path path, int megabytes, ImportOptions options) {
    this.path = path;
    this.options = options;
    text = TextFile.read(path, megabytes, options.legacyCharset());
    isJson = JSON_START.matcher(unfenced(text.text())).lookingAt();
  }

  public Path path() {
    return path;
  }

  public String text() {
    return text.text();
  }

  public ImportOptions options() {
    return options;
  }

  /** Returns the file's JSON values, which are several if files were concatenated; or none. */
  public List<JsonNode> json() {
    if (json == null) {
      json = isJson ? parseJson() : List.of();
    }
    return json;
  }

  /** Returns the elements of the array that each JSON value holds under a key. */
  public List<JsonNode> jsonElements(String key) {
    return withinLimit(json().stream().flatMap(value -> value.path(key).valueStream()).toList());
  }

  /** Returns fresh notes on this file, which begin with any doubt about its encoding. */
  public Notes notes() {
    Notes notes = new Notes();
    text.guessedCharset()
        .ifPresent(
            charset ->
                notes.add(
                    "The file is not Unicode and was read as "
                        + charset
                        + "; if names look wrong, pass --encoding."));
    return notes;
  }

  public <T> List<T> withinLimit(List<T> rows) {
    if (rows.size() > MOST_ROWS) {
      throw new BadInputException("%s has over %d rows; split it".formatted(path, MOST_ROWS));
    }
    return rows;
  }

  public BadInputException refusal(long line, String message) {
    return new BadInputException(path + ":" + line + ": " + message);
  }

  /** JSON that was copied from Markdown may still have its fence. */
  private static String unfenced(String text) {
    return text.startsWith("```") ? text.replaceAll("(?m)^```\\w*", "") : text;
  }

  private List<JsonNode> parseJson() {
    List<JsonNode> values = new ArrayList<>();
    try (JsonParser parser = JSON.createParser(unfenced(text.certainText(path)))) {
      while (parser.nextToken() != null) {
        values.add(JSON.readTree(parser));
      }
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
      throw new BadInputException(
          path + line + ": not valid JSON, or cut short; use an intact copy", e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return values;
  }
}
