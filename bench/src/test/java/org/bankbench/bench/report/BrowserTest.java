package org.bankbench.bench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.bankbench.bench.analysis.Analysis;
import org.bankbench.bench.config.Plans;
import org.bankbench.bench.results.Dataset;
import org.bankbench.bench.results.GroupLog;
import org.bankbench.bench.results.Jvm;
import org.bankbench.bench.results.Machine;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.Results;
import org.bankbench.bench.results.Samples;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The page in headless Chromium. Skipped if chromium or chromedriver is not on the path. */
class BrowserTest {
  private static final String HOSTILE = "</script><b>{a}<img src=x>";

  /** Selenium warns that it has no DevTools bindings, which these tests do not use. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  @TempDir static Path folder;
  private static ChromeDriver browser;

  @BeforeAll
  static void writeAReportWithEveryKindOfChart() {
    Samples samples = new Samples(16).add("sequential", 1, 300, 301);
    for (String subject : List.of("coarse", "htm", HOSTILE)) {
      for (int n : new int[] {1, 2, 4, 8, 16, 32}) {
        double score = 100.0 * n / (1 + (n - 1.0) / subject.length() + 0.002 * n * (n - 1));
        List<Double> figure = List.of(score / 1e3);
        samples.add(
            subject,
            n,
            PointStatus.OK,
            Map.of(
                Metric.OPS_PER_SECOND, List.of(score, score * 1.001),
                Metric.ABORTS_CONFLICT, figure,
                Metric.FAIRNESS_DEVIATION_PCT, figure,
                Metric.LATENCY_P50_NS, figure,
                Metric.LATENCY_P90_NS, figure,
                Metric.LATENCY_P99_NS, figure,
                Metric.LATENCY_P999_NS, figure));
      }
    }
    var readings = List.of(new GroupLog.ProbeReading(1, 50), new GroupLog.ProbeReading(2, 240));
    Results run =
        Results.start("", Machine.current(), Jvm.current(List.of(), List.of()), Plans.banks())
            .with(new GroupLog(1, 2, 3, false, true, List.of(), "CPUs 0 and 1", readings));
    Dataset dataset =
        new Dataset("here", Map.of(), List.of(), samples.on("here").observations(), run);
    new Report(List.of(Analysis.of(dataset))).writeTo(folder);
  }

  @BeforeEach
  void open() {
    Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> driver = onPath("chromedriver");
    assumeTrue(chromium.isPresent() && driver.isPresent(), "needs chromium and chromedriver");
    if (browser == null) {
      browser = start(chromium.get(), driver.get());
    }
    browser.get(folder.resolve(Report.PAGE_FILE).toUri().toString());
  }

  @AfterEach
  void nothingWasLoggedOrFetched() {
    if (browser != null) {
      assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
      assertThat(browser.manage().logs().get(LogType.PERFORMANCE).getAll())
          .extracting(LogEntry::getMessage)
          .filteredOn(event -> event.contains("\"Network.requestWillBeSent\""))
          .isNotEmpty()
          .noneMatch(request -> request.contains("\"url\":\"http"));
    }
  }

  @AfterAll
  static void quit() {
    if (browser != null) {
      browser.quit();
    }
  }

  @Test
  void everyChartWithDataIsDrawnAndHasItsTable() {
    List<WebElement> figures = browser.findElements(By.tagName("figure"));

    assertThat(figures)
        .extracting(
            figure ->
                figure
                    .findElement(By.tagName("figcaption"))
                    .getText()
                    .replaceAll(" (at|over) .*", ""))
        .containsOnly(
            "Speed against the fastest, with 95% intervals",
            "Who wins",
            "A cache line's passage between CPUs 0 and 1",
            "Throughput",
            "Speed-up",
            "Ranking",
            "Cost against sequential",
            "Abort causes",
            "Latency",
            "Fairness deviation");
    for (WebElement figure : figures) {
      assertThat(plot(figure)).contains("<path", "<text");
      assertThat(figure.findElements(By.cssSelector("details tbody tr"))).isNotEmpty();
    }
  }

  @Test
  void seriesAxesAndTheThemeToggle() {
    WebElement figure = throughput();
    assertThat(labels(figure)).contains("htm", "coarse");

    press(figure, "htm");
    assertThat(labels(figure)).contains("coarse").doesNotContain("htm");

    List<String> linear = labels(figure);
    press(figure, "log y");
    assertThat(labels(figure)).isNotEqualTo(linear);

    String background = browser.findElement(By.tagName("body")).getCssValue("background-color");
    browser.findElement(By.id("theme")).click();
    assertThat(browser.findElement(By.tagName("body")).getCssValue("background-color"))
        .isNotEqualTo(background);
  }

  @Test
  void aChartSavesAsSvg() {
    browser.executeScript(
        "URL.createObjectURL = blob => { window.saved = blob; return '#'; };"
            + " HTMLAnchorElement.prototype.click = () => {};");

    press(throughput(), "Save SVG");

    assertThat((String) browser.executeScript("return saved.text()"))
        .startsWith("<svg")
        .contains("Throughput: transfer", "coarse")
        .doesNotContain("<b>");
  }

  @Test
  void theAdviceComesFirstAndItsPictureSavesToo() {
    browser.executeScript(
        "URL.createObjectURL = blob => { window.saved = blob; return '#'; };"
            + " HTMLAnchorElement.prototype.click = () => {};");

    press(browser.findElement(By.tagName("figure")), "Save SVG");

    assertThat(browser.findElement(By.tagName("main")).getText())
        .startsWith("For transfer, at 32 threads on only 16 cores, use " + HOSTILE);
    assertThat((String) browser.executeScript("return saved.text()"))
        .contains("32 threads", "coarse")
        .doesNotContain("<b>");
  }

  @Test
  void aNameStaysTextInThePageAndItsTooltips() {
    browser.executeScript(
        "echarts.getInstanceByDom(arguments[0]).dispatchAction({type: 'showTip', seriesIndex: 8,"
            + " dataIndex: 1})",
        throughput().findElement(By.className("plot")));

    assertThat(throughput().findElement(By.cssSelector(".plot span")).getDomProperty("textContent"))
        .startsWith(HOSTILE + ", 2 threads");
    assertThat(browser.findElement(By.className("verdict")).getText()).contains(HOSTILE);
    assertThat(browser.findElements(By.cssSelector("b, img"))).isEmpty();
  }

  private static WebElement throughput() {
    return browser.findElement(By.xpath("//figure[.//figcaption='Throughput']"));
  }

  private static String plot(WebElement figure) {
    return figure.findElement(By.cssSelector(".plot svg")).getDomProperty("outerHTML");
  }

  private static List<String> labels(WebElement figure) {
    return figure.findElement(By.className("plot")).getText().lines().toList();
  }

  private static void press(WebElement figure, String button) {
    figure.findElement(By.xpath(".//button[.='" + button + "']")).click();
  }

  private static ChromeDriver start(File chromium, File driver) {
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium)
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--window-size=1300,900")
            .addArguments(
                "--disable-background-networking", "--disable-component-update", "--disable-sync");
    if (System.getProperty("user.name").equals("root")) {
      // Chromium will not start as root with its sandbox on.
      options.addArguments("--no-sandbox");
    }
    options.setCapability(
        ChromeOptions.LOGGING_PREFS,
        Map.of(LogType.BROWSER, "WARNING", LogType.PERFORMANCE, "ALL"));
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(driver).build(), options);
  }

  private static Optional<File> onPath(String... names) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
        .filter(File::canExecute)
        .findFirst();
  }
}
