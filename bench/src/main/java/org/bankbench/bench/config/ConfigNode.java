package org.bankbench.bench.config;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;
import org.bankbench.toolkit.TextFile;

/**
 * A JSON value that remembers its line, which Jackson's own tree does not.
 *
 * @param key the key that it stands under; an array's elements share the array's
 * @param text a scalar's text; empty for an object or an array
 */
public record ConfigNode(
    Path file, int line, String key, JsonToken type, String text, List<ConfigNode> children) {
  private static final int MAX_MEGABYTES = 1;
  private static final int MAX_DEPTH = 16;

  /** The ends of Jackson's messages that speak to programmers. */
  private static final String PARSER_JARGON = " \\(for .*|[:,]? \\(?(enable|consider enabling) .*";

  private static final JsonFactory LENIENT =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
          .build();

  static ConfigNode parse(Path file) {
    try (JsonParser parser =
        LENIENT.createParser(TextFile.read(file, MAX_MEGABYTES, null).certainText(file))) {
      if (parser.nextToken() == null) {
        throw new BadInputException(file + " is empty; write its settings as a JSON object");
      }
      ConfigNode root = read(file, "the file", parser);
      if (parser.nextToken() != null) {
        throw new BadInputException(
            "%s:%d: more text after the closing brace; remove it"
                .formatted(file, parser.currentTokenLocation().getLineNr()));
      }
      return root;
    } catch (StreamConstraintsException e) {
      throw new BadInputException(
          "%s nests over %d levels or has an absurdly long value; check that it is a configuration"
              .formatted(file, MAX_DEPTH),
          e);
    } catch (JsonProcessingException e) {
      String cause =
          e instanceof JsonEOFException
              ? "it ends too early"
              : e.getOriginalMessage().lines().findFirst().orElse("").replaceAll(PARSER_JARGON, "");
      throw new BadInputException(
          "%s:%d: not valid JSON (%s); mend that line"
              .formatted(file, e.getLocation().getLineNr(), cause),
          e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Says whether two keys are the same but for letter case, hyphens, underscores and spaces. */
  static boolean sameKey(String first, String second) {
    return normal(first).equals(normal(second));
  }

  /** Returns the members of this object, which must all have one of the valid keys, once. */
  public List<ConfigNode> members(Collection<String> validKeys) {
    require(JsonToken.START_OBJECT, "an object in { }");
    Set<String> seen = new HashSet<>();
    for (ConfigNode member : children) {
      if (validKeys.stream().noneMatch(member::hasKey)) {
        throw member.refuse(Names.unknown("key", member.key, validKeys));
      }
      if (!seen.add(normal(member.key))) {
        throw member.refuse(Names.quote(member.key) + " is given twice; keep one");
      }
    }
    return children;
  }

  /** Returns a member of this object. A JSON null counts as absent. */
  public Optional<ConfigNode> find(String wanted) {
    require(JsonToken.START_OBJECT, "an object in { }");
    return children.stream()
        .filter(member -> member.hasKey(wanted) && !member.isNull())
        .findFirst();
  }

  public ConfigNode required(String wanted) {
    return find(wanted).orElseThrow(() -> refuse("'" + wanted + "' is missing; add it"));
  }

  boolean hasKey(String wanted) {
    return sameKey(key, wanted);
  }

  public boolean isNull() {
    return type == JsonToken.VALUE_NULL;
  }

  boolean isObject() {
    return type == JsonToken.START_OBJECT;
  }

  /** Says whether this object has {@code "skip": true}. */
  public boolean isSkipped() {
    return find("skip")
        .map(skip -> skip.blaming(() -> Parsers.truth(skip.scalar().strip())))
        .orElse(false);
  }

  /** Returns the elements of an array; any other value stands for an array of itself. */
  public List<ConfigNode> items() {
    return type == JsonToken.START_ARRAY ? children : List.of(this);
  }

  public String scalar() {
    if (!type.isScalarValue() || isNull()) {
      throw new BadInputException("has the wrong type; give a plain word or number");
    }
    return text;
  }

  /** Runs a step that reads this value, and puts the line and the key before any refusal. */
  public <T> T blaming(Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException e) {
      throw refuse(key + ": " + e.getMessage());
    }
  }

  public String origin() {
    return file + ":" + line;
  }

  public BadInputException refuse(String message) {
    return new BadInputException(origin() + ": " + message);
  }

  private void require(JsonToken wanted, String description) {
    if (type != wanted) {
      throw refuse(key + " has the wrong type; give " + description);
    }
  }

  private static String normal(String key) {
    return key.replaceAll("[-_\\s]", "").toLowerCase(Locale.ROOT);
  }

  private static ConfigNode read(Path file, String key, JsonParser parser) throws IOException {
    int line = parser.currentTokenLocation().getLineNr();
    JsonToken type = parser.currentToken();
    if (type.isScalarValue()) {
      return new ConfigNode(file, line, key, type, parser.getText(), List.of());
    }
    List<ConfigNode> children = new ArrayList<>();
    while (!parser.nextToken().isStructEnd()) {
      String childKey = key;
      if (type == JsonToken.START_OBJECT) {
        childKey = parser.currentName();
        parser.nextToken();
      }
      children.add(read(file, childKey, parser));
    }
    return new ConfigNode(file, line, key, type, "", children);
  }
}
