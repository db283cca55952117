package org.bankbench.bench.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.bench.plan.Suite;
import org.bankbench.toolkit.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads {@code results.json}. The points are nearly all of a file, so they are read one
 * at a time: as text and as a tree, the whole would take many times the memory.
 */
public final class ResultsJson {
  private static final String VERSION = "schemaVersion";
  private static final String POINTS = "points";

  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(
              SerializationFeature.INDENT_OUTPUT, SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(
                  JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
          .registerSubtypes(
              Suite.all(Suite.class).stream()
                  .map(suite -> new NamedType(suite.workloadType(), suite.name()))
                  .toArray(NamedType[]::new))
          .build();

  private ResultsJson() {}

  static String write(Results results) {
    try {
      return MAPPER.writeValueAsString(results) + "\n";
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives a parser at the start of a file, as often as it is asked. */
  private interface Source {
    JsonParser open() throws IOException;
  }

  /** Says whether a path is a file, and no pipe, whose JSON begins with a run's results. */
  public static boolean holdsRun(Path file) {
    return hasKey(file, VERSION);
  }

  /** Tells results from a configuration, which may have a version too. */
  public static boolean holdsPlan(Path file) {
    return hasKey(file, "plan");
  }

  private static boolean hasKey(Path file, String key) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (JsonParser parser = MAPPER.createParser(Files.newInputStream(file))) {
      return skipTo(key, parser);
    } catch (IOException notJson) {
      return false;
    }
  }

  /**
   * Returns the results in a file of this release or an earlier one.
   *
   * @throws BadInputException if they are damaged, or from a newer release
   */
  public static Results read(Path file) {
    return read(file, () -> MAPPER.createParser(Files.newInputStream(file)));
  }

  /** As {@link #read(Path)}, for what cannot be opened again, such as a pipe. */
  public static Results read(Path file, JsonNode tree) {
    return read(file, () -> MAPPER.treeAsTokens(tree));
  }

  /** Takes two passes, since a point's format depends on a version that may stand after it. */
  private static Results read(Path file, Source source) {
    try (JsonParser first = source.open();
        JsonParser second = source.open()) {
      JsonNode rest = allButThePoints(file, first);
      int version = versionOf(file, rest);
      Results results = bind(file, Migrations.upgrade(rest, version), Results.class, List.of());
      List<PointResult> points = new ArrayList<>();
      skipTo(POINTS, second);
      while (second.nextToken() != JsonToken.END_ARRAY) {
        ObjectNode alone = MAPPER.createObjectNode();
        alone.putArray(POINTS).add(MAPPER.<JsonNode>readTree(second));
        JsonNode point = Migrations.upgrade(alone, version).path(POINTS).path(0);
        points.add(bind(file, point, PointResult.class, List.of(POINTS, points.size())));
      }
      return results.with(points.toArray(PointResult[]::new));
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
      throw new BadInputException(
          file + line + ": not valid JSON, or cut short; use an intact copy", e);
    } catch (IOException e) {
      throw new BadInputException("cannot read " + file + "; give a readable file", e);
    }
  }

  /** Moves a new parser to the value of a key of the outermost object, if there is one. */
  private static boolean skipTo(String key, JsonParser parser) throws IOException {
    if (parser.nextToken() != JsonToken.START_OBJECT) {
      return false;
    }
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      if (name.equals(key)) {
        return true;
      }
      parser.skipChildren();
    }
    return false;
  }

  private static JsonNode allButThePoints(Path file, JsonParser parser) throws IOException {
    ObjectNode root = MAPPER.createObjectNode();
    if (parser.nextToken() != JsonToken.START_OBJECT) {
      return root;
    }
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      JsonToken start = parser.nextToken();
      if (!name.equals(POINTS)) {
        root.set(name, MAPPER.readTree(parser));
      } else if (start == JsonToken.START_ARRAY && !root.has(POINTS)) {
        parser.skipChildren();
        root.putArray(POINTS);
      } else {
        throw damaged(file, POINTS);
      }
    }
    if (parser.nextToken() != null) {
      throw new BadInputException(
          file + " has more after a run's results; give each run a file of its own");
    }
    return root;
  }

  private static int versionOf(Path file, JsonNode root) {
    int version = root.path(VERSION).asInt(0);
    if (version < 1 || !root.has(POINTS)) {
      throw new BadInputException(
          file + " holds no results; give a run's results.json, JMH's JSON or a CSV");
    }
    if (version > Results.SCHEMA_VERSION) {
      throw new BadInputException(
          "%s has format %d, from a newer bankbench; upgrade".formatted(file, version));
    }
    return version;
  }

  /** {@code place} is the path to the tree within the file. */
  private static <T> T bind(Path file, JsonNode tree, Class<T> type, List<Object> place)
      throws JsonProcessingException {
    try {
      T value = MAPPER.treeToValue(tree, type);
      requireComplete(file, POINTS, value);
      return value;
    } catch (JsonMappingException e) {
      Stream<Object> within =
          e.getPath().stream()
              .map(step -> step.getFieldName() == null ? step.getIndex() : step.getFieldName());
      throw damaged(
          file,
          Stream.concat(place.stream(), within)
              .map(Object::toString)
              .collect(Collectors.joining("/")));
    }
  }

  /** Jackson leaves a missing component null; only those marked nullable may be. */
  private static void requireComplete(Path file, String name, @Nullable Object value) {
    switch (value) {
      case null -> throw damaged(file, name);
      case Collection<?> items -> items.forEach(item -> requireComplete(file, name, item));
      case Map<?, ?> map -> requireComplete(file, name, map.values());
      case Double number when !Double.isFinite(number) -> throw damaged(file, name);
      case Record record -> {
        for (RecordComponent component : record.getClass().getRecordComponents()) {
          if (!component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
            requireComplete(file, component.getName(), valueOf(component, record));
          }
        }
      }
      default -> {}
    }
  }

  private static @Nullable Object valueOf(RecordComponent component, Record record) {
    try {
      return component.getAccessor().invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a record of the results is not public", e);
    }
  }

  private static BadInputException damaged(Path file, String where) {
    return new BadInputException(file + " is damaged at '" + where + "'; use an intact copy");
  }
}
