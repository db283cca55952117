package org.bankbench.bench.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bankbench.bench.analysis.Analysis;
import org.bankbench.bench.report.render.CsvFiles;
import org.bankbench.bench.report.render.HtmlReport;
import org.bankbench.bench.report.render.JmhResultJson;
import org.bankbench.bench.report.render.LatencyCsv;
import org.bankbench.bench.report.render.MarkdownReport;
import org.bankbench.bench.report.render.Page;
import org.bankbench.bench.report.render.TextReport;
import org.bankbench.bench.results.Results;
import org.bankbench.bench.results.RunFolder;
import org.bankbench.toolkit.AtomicFiles;
import org.bankbench.toolkit.BadInputException;

/** The files and the terminal text that follow from some analyses. */
public final class Report {
  public static final String PAGE_FILE = "report.html";

  private static final String MARKDOWN_FILE = "report.md";
  private static final String RESULTS_FILE = "results.csv";
  private static final String FITS_FILE = "fits.csv";
  private static final String PAIRS_FILE = "pairs.csv";

  private static final String SIMULATED_FILE = "simulated.csv";
  private static final String STALLS_FILE = "stalls.csv";
  private static final String LATENCY_FILE = "latency.csv";
  private static final String SIMULATED_LATENCY_FILE = "simulated-latency.csv";

  /** The names of the files that {@link #writeTo} may write. */
  public static final List<String> FILES =
      List.of(
          PAGE_FILE,
          MARKDOWN_FILE,
          RESULTS_FILE,
          FITS_FILE,
          PAIRS_FILE,
          SIMULATED_FILE,
          STALLS_FILE,
          LATENCY_FILE,
          SIMULATED_LATENCY_FILE);

  /** JMH's own name for its results, so it is written only in the folder of a run. */
  private static final String JMH_FILE = "jmh-result.json";

  /** The names of the files that follow from a run, in its own folder. */
  public static final List<String> FILES_OF_A_RUN =
      Stream.concat(FILES.stream(), Stream.of(JMH_FILE)).toList();

  private final List<Analysis> analyses;
  private final Page page;

  public Report(List<Analysis> analyses) {
    this.analyses = analyses;
    page = Page.of(analyses);
  }

  /** Writes {@code results.csv} alone, which is quick enough to do while a run goes on. */
  public static void writePoints(Analysis analysis, Path folder) {
    AtomicFiles.write(folder.resolve(RESULTS_FILE), CsvFiles.results(List.of(analysis)));
  }

  /** Refuses a folder in which a report would replace files that are not an earlier report's. */
  public static void requireNoForeignFiles(Path folder) {
    if (HtmlReport.isOurs(folder.resolve(PAGE_FILE))) {
      return;
    }
    for (String name : FILES) {
      if (Files.exists(folder.resolve(name))) {
        throw new BadInputException(
            "the report would overwrite " + folder.resolve(name) + "; choose another --out");
      }
    }
  }

  /** Writes those of the {@link #FILES} that have content, replacing any that exist. */
  public void writeTo(Path folder) {
    AtomicFiles.write(folder.resolve(RESULTS_FILE), CsvFiles.results(analyses));
    AtomicFiles.write(folder.resolve(FITS_FILE), CsvFiles.fits(analyses));
    AtomicFiles.write(folder.resolve(PAIRS_FILE), CsvFiles.pairs(analyses));
    if (!page.outlooks().isEmpty() || Files.exists(folder.resolve(SIMULATED_FILE))) {
      AtomicFiles.write(folder.resolve(SIMULATED_FILE), CsvFiles.simulated(analyses));
      AtomicFiles.write(folder.resolve(STALLS_FILE), CsvFiles.stalls(analyses));
    }
    writeIfAny(folder.resolve(LATENCY_FILE), LatencyCsv.measured(analyses));
    writeIfAny(folder.resolve(SIMULATED_LATENCY_FILE), LatencyCsv.simulated(analyses));
    AtomicFiles.write(folder.resolve(MARKDOWN_FILE), MarkdownReport.of(page));
    AtomicFiles.write(folder.resolve(PAGE_FILE), HtmlReport.of(page));
    Results run = analyses.getFirst().dataset().run();
    if (run != null && analyses.size() == 1 && RunFolder.holdsResults(folder)) {
      AtomicFiles.write(folder.resolve(JMH_FILE), JmhResultJson.of(run));
    }
  }

  /** An earlier report's file must not pass for this one's, so it is emptied. */
  private static void writeIfAny(Path file, Optional<String> content) {
    if (content.isPresent() || Files.exists(file)) {
      AtomicFiles.write(file, content.orElse(""));
    }
  }

  /** Returns the advice, its picture, and each scenario's ranked table, verdicts and caveats. */
  public String rankings() {
    // A simulation under load was run for its latencies.
    boolean loaded = !measures() && page.scenarios().stream().anyMatch(Page.Section::isAnswer);
    return loaded ? TextReport.answer(page) : TextReport.of(page, true, measures());
  }

  /** Returns the advice, its picture, and each scenario's verdicts and caveats. */
  public String findings() {
    return TextReport.of(page, false, measures());
  }

  /** Returns one screen of advice if the run has a forecast, and else its {@link #rankings}. */
  public String answer() {
    return page.outlooks().isEmpty() || !measures() ? rankings() : TextReport.answer(page);
  }

  private boolean measures() {
    return !analyses.stream().allMatch(Analysis::isOnlySimulated);
  }
}
