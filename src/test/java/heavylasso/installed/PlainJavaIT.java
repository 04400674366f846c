package heavylasso.installed;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.Model;
import heavylasso.study.support.Processes;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples of docs/java.md, with nothing on the class path but the zip's own jars. */
class PlainJavaIT {
  private static final Pattern EXAMPLE = Pattern.compile("```java\\n(.*?)```", Pattern.DOTALL);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"Splines", "Lasso", "Bayes"})
  void theyCompileAndRunWithoutWeka(String learner) throws Exception {
    try (ZipFile zip = new ZipFile(System.getProperty("package.zip"))) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().matches(".*\\.(jar|csv)")) {
          Files.copy(
              zip.getInputStream(entry), folder.resolve(Path.of(entry.getName()).getFileName()));
        }
      }
    }
    String withoutWeka =
        Files.readString(Path.of("docs/java.md")).split("## From a Weka scheme", -1)[0];
    String statements =
        EXAMPLE
            .matcher(withoutWeka)
            .results()
            .map(block -> block.group(1))
            .collect(Collectors.joining());
    Files.writeString(
        folder.resolve("Example.java"),
        "import heavylasso.*; import java.nio.file.*; import java.time.*; import java.util.*;\n"
            + "class Example { public static void main(String[] arguments) throws Exception {\n"
            + statements.replace("Model model = Splines", "Model model = " + learner)
            + "System.out.println(javax.xml.stream.XMLInputFactory.newFactory().getClass().getModule());}"
            + " }");

    String printed =
        Processes.run(
                new ProcessBuilder(
                        Processes.JAVA, "-Djava.awt.headless=true", "-cp", "*", "Example.java")
                    .directory(folder.toFile()))
            .requireSuccess();
    assertThat(printed)
        .contains("Heavy" + learner + ": ", "What matters most: area", "module java.xml");
    assertThat(folder.resolve("houses.html")).content(StandardCharsets.UTF_8).contains("<svg");
    assertThat(Model.load(folder.resolve("houses.model")).target()).isEqualTo("price");
  }
}
