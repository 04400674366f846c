package heavylasso.spark;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.study.support.PublicApi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A pipeline that was written against a release keeps working. */
class PublicApiTest {
  @Test
  void everyReleasedSignatureIsStillThere() throws IOException {
    List<String> released =
        Files.readAllLines(Path.of("src/test/resources/released-spark-api.txt"));
    assertThat(released)
        .isNotEmpty()
        .isSubsetOf(
            PublicApi.signatures(
                released.stream().map(line -> line.split(" ", 2)[0]).distinct().toList()));
  }
}
