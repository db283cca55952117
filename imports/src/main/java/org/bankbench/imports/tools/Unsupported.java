package org.bankbench.imports.tools;

import java.util.regex.Pattern;
import org.bankbench.imports.model.InputFile;
import org.bankbench.toolkit.BadInputException;

/** The formats that are recognised and not read, each with what to give in its place. */
public enum Unsupported {
  /** Its times mean different things in different versions, which only the JSON names. */
  GOOGLE_BENCHMARK(
      "^\\W*(name\\W+iterations\\W+real_time\\W+cpu_time|Benchmark\\W+Time(\\W+\\w+\\))?\\W+CPU\\b)",
      "Google Benchmark's table, which does not say enough about its threads; give the file from --benchmark_format=json instead"),
  HYPERFINE(
      "^\\W*Command\\W+Mean[\\w ]*\\[|^\\s*Time \\(mean \\S+ \\S+\\):",
      "hyperfine's summary; give the file from --export-json instead"),
  GO("^Benchmark\\S*\\s+\\d+\\s+[\\d.]+ ns/op", "the output of go test -bench"),
  CARGO_BENCH("^test \\S+ +\\.\\.\\. bench: ", "the output of cargo bench"),
  CRITERION("\\btime: +\\[[\\d.]+ \\S+ [\\d.]+ \\S+ [\\d.]+ \\S+]", "the output of Criterion.rs"),
  BENCHMARK_DOT_NET(
      "BenchmarkDotNet[ =]v|\"BenchmarkDotNetVersion\"", "a report of BenchmarkDotNet"),
  PYTEST("\"machine_info\"|^Name \\(time in \\w+\\)", "a report of pytest-benchmark"),
  WRK("^ *Thread Stats +Avg", "the output of wrk"),
  SYSBENCH("^sysbench \\d", "the output of sysbench");

  private static final int CHARACTERS_SEARCHED = 100_000;

  private final Pattern sign;
  private final String refusal;

  Unsupported(String sign, String what) {
    this.sign = Pattern.compile(sign.replace("\\W", "[^\\w\\n]"), Pattern.MULTILINE);
    refusal =
        what.contains(";")
            ? what
            : what
                + ", which bankbench does not read; write its figures as a CSV such as subject,threads,ops/s";
  }

  /** Throws if a file is in this format. */
  public void refuse(InputFile file) {
    if (sign.matcher(file.text())
        .region(0, Math.min(file.text().length(), CHARACTERS_SEARCHED))
        .find()) {
      throw new BadInputException(file.path() + " is " + refusal);
    }
  }
}
