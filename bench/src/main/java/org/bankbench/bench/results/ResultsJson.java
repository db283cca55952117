package org.bankbench.bench.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.bankbench.bench.plan.Suite;
import org.bankbench.toolkit.BadInputException;
import org.jspecify.annotations.Nullable;

/** Writes and reads {@code results.json}. */
public final class ResultsJson {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(
              SerializationFeature.INDENT_OUTPUT, SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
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

  static JsonNode parse(Path file, String text) {
    try {
      return MAPPER.readTree(text);
    } catch (JsonProcessingException e) {
      throw syntaxError(file, e);
    }
  }

  /** Returns the refusal of a file of results that is not valid JSON. */
  public static BadInputException syntaxError(Path file, JsonProcessingException e) {
    String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
    return new BadInputException(
        file + line + ": not valid JSON, or cut short; use an intact copy", e);
  }

  /**
   * Returns the results in a file of this release or an earlier one.
   *
   * @throws BadInputException if they are damaged, or from a newer release
   */
  public static Results read(Path file, JsonNode tree) {
    int version = tree.path("schemaVersion").asInt(0);
    if (version < 1 || !tree.has("points")) {
      throw new BadInputException(
          file + " holds no results; give a run's results.json, JMH's JSON or a CSV");
    }
    if (version > Results.SCHEMA_VERSION) {
      throw new BadInputException(
          "%s has format %d, from a newer bankbench; upgrade".formatted(file, version));
    }
    try {
      Results results = MAPPER.treeToValue(Migrations.upgrade(tree, version), Results.class);
      requireComplete(file, "the file", results);
      return results;
    } catch (JsonMappingException e) {
      String where =
          e.getPath().stream()
              .map(
                  step ->
                      step.getFieldName() == null
                          ? String.valueOf(step.getIndex())
                          : step.getFieldName())
              .collect(Collectors.joining("/"));
      throw damaged(file, where);
    } catch (JsonProcessingException e) {
      throw damaged(file, "the file");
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
