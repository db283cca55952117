package org.bankbench.bench.report.render;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills {@code report.html} with its style, scripts and data, so that it needs no other file. */
public final class HtmlReport {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
  private static final String TITLE = "<title>bankbench report</title>";
  private static final int HEAD_BYTES = 1_024;
  private static final Pattern SLOT = Pattern.compile("/\\*@([a-z.]+)@\\*/");

  private HtmlReport() {}

  public static String of(Page page) {
    // One pass, so that nothing filled in is itself searched for slots.
    return SLOT.matcher(resource("report.html"))
        .replaceAll(
            slot ->
                Matcher.quoteReplacement(
                    switch (slot.group(1)) {
                      case "data" -> json(page);
                      case "echarts" -> resource(ECHARTS);
                      default -> resource(slot.group(1));
                    }));
  }

  public static boolean isOurs(Path page) {
    try (InputStream in = Files.newInputStream(page)) {
      return new String(in.readNBytes(HEAD_BYTES), StandardCharsets.UTF_8).contains(TITLE);
    } catch (IOException e) {
      return false;
    }
  }

  private static String json(Page page) {
    try {
      // With no "<" in it, no name can end the script element.
      return new ObjectMapper().writeValueAsString(page).replace("<", "\\u003c");
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String resource(String name) {
    try (InputStream in =
        Objects.requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
