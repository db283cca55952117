package org.bankbench.check.worker;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import org.bankbench.check.harness.Job;
import org.bankbench.check.model.Failure;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Status;

/**
 * Carries a result from the child to its parent. A JSON library would double the child's start-up.
 */
final class ResultFile {
  private ResultFile() {}

  static void write(Path file, LayerResult result) throws IOException {
    Properties fields = new Properties();
    fields.setProperty("status", result.status().name());
    fields.setProperty("note", result.note());
    fields.setProperty("counts", String.join("\n", result.counts().keySet()));
    result.counts().forEach((name, count) -> fields.setProperty("count." + name, count.toString()));
    Failure failure = result.failure();
    if (failure != null) {
      fields.setProperty("rule", failure.rule().name());
      fields.setProperty("problem", failure.problem());
      fields.setProperty("calls", String.join("\n", failure.calls()));
      fields.setProperty("details", failure.details());
    }
    try (OutputStream out = Files.newOutputStream(file)) {
      fields.store(out, null);
    }
  }

  static LayerResult read(Path file, Job job) throws IOException {
    Properties fields = new Properties();
    try (InputStream in = Files.newInputStream(file)) {
      fields.load(in);
    }
    Map<String, Long> counts = new LinkedHashMap<>();
    for (String name : fields.getProperty("counts", "").lines().toList()) {
      counts.put(name, Long.valueOf(fields.getProperty("count." + name, "")));
    }
    Status status = Status.valueOf(fields.getProperty("status", ""));
    Failure failure =
        status != Status.FAILED
            ? null
            : new Failure(
                Rule.valueOf(fields.getProperty("rule", "")),
                fields.getProperty("problem", ""),
                fields.getProperty("calls", "").lines().toList(),
                fields.getProperty("details", ""));
    return new LayerResult(
        job.technique().layer(),
        job.path(),
        status,
        counts,
        fields.getProperty("note", ""),
        failure);
  }
}
