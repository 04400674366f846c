package heavylasso.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import weka.core.Instances;

/** The report in a real Chromium, which can resolve no host. */
class BrowserTest {
  private static final String HOSTILE = "<img src=http://127.0.0.1:9/a onerror=alert(1)>";

  /** The widths of a phone, of a desktop, and of A4 within its margins. */
  private static final Map<Integer, String> MEDIA =
      Map.of(375, "screen", 1280, "screen", 700, "print");

  /** Each element that reaches beyond the page, or that has more content than it shows. */
  private static final String OVERFLOWING =
      """
      const width = document.documentElement.clientWidth;
      return [...document.querySelectorAll('html, body, body :not(svg *)')].filter(element => {
        const box = element.getBoundingClientRect();
        return box.left < -1 || box.right > width + 1 || element.scrollWidth > element.clientWidth + 1;
      }).map(element => element.outerHTML.slice(0, 80));
      """;

  private static Optional<File> program(String... names) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv("PATH"))
        .flatMap(place -> Arrays.stream(names).map(name -> new File(place, name)))
        .filter(File::canExecute)
        .findFirst();
  }

  private static ChromeDriver browser() {
    Optional<File> chromium = program("chromium", "chromium-browser", "google-chrome");
    Optional<File> driver = program("chromedriver");
    assumeTrue(
        chromium.isPresent() && driver.isPresent(),
        "skipped: the report's test in a browser needs Chromium and chromedriver");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium.orElseThrow())
            .addArguments(
                "--headless",
                "--no-sandbox",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND");
    options.setCapability("goog:loggingPrefs", Map.of(LogType.PERFORMANCE, "ALL"));
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(driver.orElseThrow()).build(),
        options);
  }

  @Test
  void nothingOverflowsNothingIsFetchedAndNamesStayText(@TempDir Path folder) throws Exception {
    Instances data = Tables.mixed(1);
    data.forEach(
        row -> row.setClassValue(1e7 * (row.classValue() + 2 * row.value(0) * row.value(2))));
    data.get(7).setClassValue(-1.23456789e11);
    data.renameAttribute(0, HOSTILE);
    data.renameAttribute(1, "unbroken".repeat(20));
    data.renameAttribute(5, "</title><script>alert(2)</script>");
    ChromeDriver browser = browser();
    try {
      for (String scheme : List.of("HeavySplines", "HeavyLasso -confidence", "HeavyBayes")) {
        Path page =
            Files.writeString(
                folder.resolve("report.html"), Schemes.trained(scheme, data).model().report());
        browser.get(page.toUri().toString());
        assertThat(browser.findElement(By.tagName("pre")).isDisplayed()).isFalse();
        browser.executeScript(
            "document.querySelectorAll('details').forEach(part => part.open = true)");
        MEDIA.forEach(
            (width, medium) -> {
              browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", medium));
              browser.executeCdpCommand(
                  "Emulation.setDeviceMetricsOverride",
                  Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
              assertThat((List<?>) browser.executeScript(OVERFLOWING))
                  .as("%s at %d", scheme, width)
                  .isEmpty();
              assertThat(
                      browser.findElements(
                          By.cssSelector(width == 375 ? "svg.narrow" : "svg.wide")))
                  .isNotEmpty()
                  .allMatch(WebElement::isDisplayed);
            });
        assertThat(browser.findElements(By.cssSelector("img, script"))).isEmpty();
        assertThat(browser.findElement(By.tagName("body")).getText())
            .contains(HOSTILE, "<script>alert(2)</script>");
        assertThat(requests(browser)).containsOnly(page.toUri().toString());
      }
    } finally {
      browser.quit();
    }
  }

  /**
   * The addresses since the last call, but for pictures that lie in the page and the browser's own
   * start page.
   */
  private static List<String> requests(ChromeDriver browser) {
    return browser.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
        .map(LogEntry::getMessage)
        .filter(event -> event.contains("\"Network.requestWillBeSent\""))
        .flatMap(event -> Pattern.compile("\"url\":\"([^\"]*+)\"").matcher(event).results())
        .map(found -> found.group(1))
        .filter(address -> !address.startsWith("data:") && !address.startsWith("chrome"))
        .toList();
  }
}
