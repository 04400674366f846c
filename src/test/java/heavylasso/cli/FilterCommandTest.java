package heavylasso.cli;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.study.support.Processes;
import heavylasso.study.support.Tables;
import heavylasso.testing.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weka.core.Instances;
import weka.datagenerators.classifiers.regression.SparseLinear;
import weka.filters.supervised.instance.HeavyLassoOutliers;

/** The filter on its command line, which must pass on unharmed what it does not change. */
class FilterCommandTest {
  @TempDir Path folder;

  private static Console filter(Object... words) {
    return Console.tool(new HeavyLassoOutliers(), words);
  }

  private Path arff(String name) throws IOException {
    StringBuilder text =
        new StringBuilder(
            "@relation r\n"
                + "@attribute tiny numeric\n"
                + "@attribute y numeric\n"
                + "@attribute town {\u0141\u00f3d\u017a,'a, b'}\n"
                + "@attribute note string\n"
                + "@data\n");
    for (int i = 0; i < 30; i++) {
      text.append(
          (6e-8 * i)
              + ","
              + (i + i % 3 / 7.0 + (i == 4 ? 90 : 0))
              + ","
              + (i % 2 == 0 ? "\u0141\u00f3d\u017a" : "'a, b'")
              + ",'it\\'s "
              + i
              + "',{1.00000001}\n");
    }
    return Files.writeString(folder.resolve(name), text);
  }

  private static Instances read(Path file) throws IOException {
    return Tables.arff(Files.readString(file));
  }

  @Test
  void everyValueComesOutAsItWentInWhateverTheCharacterSet() throws Exception {
    Path input = arff("in.arff");
    Path output = folder.resolve("out.arff");
    Processes.java(
            "-Dfile.encoding=US-ASCII",
            HeavyLassoOutliers.class.getName(),
            "-i",
            input.toString(),
            "-o",
            output.toString(),
            "-c",
            "y",
            "-action",
            "remove")
        .requireSuccess();
    Instances expected = read(input);
    expected.remove(4);
    Instances found = read(output);
    for (int j = 0; j < 2; j++) {
      assertThat(found.attributeToDoubleArray(j)).isEqualTo(expected.attributeToDoubleArray(j));
    }
    assertThat(found.stream().map(row -> row.stringValue(2) + row.stringValue(3) + row.weight()))
        .isEqualTo(
            expected.stream()
                .map(row -> row.stringValue(2) + row.stringValue(3) + row.weight())
                .toList());
  }

  @Test
  void aBadRowEndsItWithAStatusAndLeavesTheOldFiles() throws Exception {
    Path bad = Files.writeString(arff("bad.arff"), "1,2,Nowhere,x\n", StandardOpenOption.APPEND);
    Path first = Files.writeString(folder.resolve("first.arff"), "precious");
    Path second = Files.writeString(folder.resolve("second.arff"), "precious");
    Processes.Result failed =
        Processes.java(
            HeavyLassoOutliers.class.getName(),
            "-i",
            bad.toString(),
            "-o",
            first.toString(),
            "-c",
            "2");
    assertThat(failed.status()).isOne();
    assertThat(failed.err()).contains("bad.arff", "line 37");
    assertThat(
            filter("-b", "-i", arff("in.arff"), "-o", first, "-r", bad, "-s", second, "-c", "y")
                .err())
        .contains("bad.arff");
    assertThat(Console.tool(new SparseLinear(), "-o", first, "-n", -1).err()).isNotEmpty();
    assertThat(List.of(first, second)).allSatisfy(file -> assertThat(file).hasContent("precious"));
  }

  private static List<String> lines(int from) {
    return IntStream.range(from, from + 20)
        .mapToObj(
            i ->
                "1234567890123456"
                    + (10 + i)
                    + ","
                    + (i == 1 ? "<3" : i + ".50")
                    + ",0"
                    + i % 3
                    + ","
                    + (i < 25 ? "=A1" : "new")
                    + ","
                    + (2 * i + i % 3 / 8.0 + (i == 4 ? 90 : 0)))
        .toList();
  }

  private Path csv(String name, int from) throws IOException {
    return Files.writeString(
        folder.resolve(name), "id,lead,code,kind,y\n" + String.join("\n", lines(from)));
  }

  @Test
  void csvKeepsItsCellsButRunsNoFormula() throws IOException {
    Path output = folder.resolve("out.csv");
    filter("-i", csv("in.csv", 0), "-o", output, "-action", "remove");
    assertThat(Files.readAllLines(output))
        .startsWith("id,lead,code,kind,y")
        .hasSizeGreaterThan(18)
        .doesNotContain(lines(0).get(4).replace("=A1", "\"'=A1\""))
        .containsSequence(
            lines(0).subList(5, 20).stream().map(line -> line.replace("=A1", "\"'=A1\"")).toList())
        .anyMatch(line -> line.contains(",<3,"));
    filter("-i", csv("in.csv", 0), "-o", output, "-action", "reweight");
    assertThat(Files.readAllLines(output).get(0)).isEqualTo("id,lead,code,kind,weight,y");
    Console.tool(new SparseLinear(), "-o", output, "-n", 3, "-p", 2, "-sparsity", 2);
    assertThat(Files.readAllLines(output)).hasSize(4).startsWith("x1,x2,y");
  }

  @Test
  void twoCsvFilesGetOneHeaderInBatchMode() throws IOException {
    Path first = folder.resolve("first.arff");
    Path second = folder.resolve("second.arff");
    filter(
        "-b", "-i", csv("a.csv", 0), "-o", first, "-r", csv("b.csv", 10), "-s", second, "-c", "Y");
    assertThat(read(second).equalHeadersMsg(read(first))).isNull();
    assertThat(read(second).lastInstance().stringValue(3)).isEqualTo("new");
    assertThat(read(first).get(4).stringValue(read(first).attribute("outlier"))).isEqualTo("yes");
  }

  @Test
  void aHostWithoutAJavaCommandIsNotEnded() throws Exception {
    // A JVM that Python or R has started differs from this one in that property alone.
    ProcessBuilder builder =
        new ProcessBuilder(
            Processes.JAVA,
            "-cp",
            System.getProperty("java.class.path"),
            HeavyLassoOutliers.class.getName(),
            "-bogus");
    builder
        .environment()
        .put("_JAVA_OPTIONS", "-Dweka.packageManager.offline=true -Dsun.java.command=");
    Processes.Result hosted = Processes.run(builder);
    assertThat(hosted.err()).contains("HeavyLassoOutliers: ");
    assertThat(hosted.status()).isZero();
  }
}
