package heavylasso.cli;

import heavylasso.export.Spreadsheet;
import heavylasso.scheme.AtomicFile;
import heavylasso.text.Cells;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import weka.core.Attribute;
import weka.core.Instances;
import weka.datagenerators.DataGenerator;

/** Where a tool's rows go, in UTF-8: to a CSV or ARFF file by its name, or to standard output. */
public final class TableOutput {
  private final OutputFile file;
  private int decimals = -1;

  /** Takes the option out of the command line. */
  public TableOutput(String option, String[] arguments, List<String> inputs) throws Exception {
    file = new OutputFile(option, arguments, inputs);
  }

  OutputFile file() {
    return file;
  }

  /** Rounds the numbers, as Weka's {@code -decimal} asks. */
  void roundTo(int places) {
    decimals = places;
  }

  boolean isCsv() {
    return file.name().matches("(?is).*\\.csv(\\.gz)?");
  }

  public void write(Instances data) throws Exception {
    write(data, (row, attribute) -> null);
  }

  /** The function gives a cell's text as it came in, or null, for a CSV file to hold unchanged. */
  void write(Instances data, BiFunction<Integer, Attribute, @Nullable String> original)
      throws Exception {
    if (isCsv()) {
      writeBytes(stream -> Spreadsheet.write(stream, lines -> writeCsv(data, original, lines)));
    } else {
      writeText(out -> ArffText.write(data, decimals, out));
    }
  }

  /** Writes what a generator makes; as ARFF, with Weka's comments around it. */
  public void generate(DataGenerator generator, String[] options) throws Exception {
    if (isCsv()) {
      generator.setDatasetFormat(generator.defineDataFormat());
      write(generator.generateExamples());
      return;
    }
    writeText(
        out -> {
          PrintWriter printer =
              new PrintWriter(out) {
                @Override
                public void close() {
                  flush();
                }
              };
          generator.setOutput(printer);
          DataGenerator.makeData(generator, options);
          if (printer.checkError()) {
            throw new IOException("the disk is full, or gone.");
          }
        });
  }

  /** Writes characters. */
  @FunctionalInterface
  private interface Text {
    void writeTo(Writer out) throws Exception;
  }

  private void writeText(Text text) throws Exception {
    writeBytes(
        stream -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
          text.writeTo(out);
          out.flush();
        });
  }

  private void writeBytes(AtomicFile.Content<Exception> content) throws Exception {
    if (!file.isWanted()) {
      content.writeTo(System.out);
    } else if (file.name().endsWith(".gz")) {
      file.write(
          stream -> {
            GZIPOutputStream packed = new GZIPOutputStream(stream);
            content.writeTo(packed);
            packed.finish();
          });
    } else {
      file.write(content);
    }
  }

  private void writeCsv(
      Instances data,
      BiFunction<Integer, Attribute, @Nullable String> original,
      Consumer<List<String>> lines) {
    Map<Integer, DateText> dates = DateText.of(data, false);
    List<Attribute> attributes =
        IntStream.range(0, data.numAttributes()).mapToObj(data::attribute).toList();
    boolean weighted = data.stream().anyMatch(row -> row.weight() != 1);
    // CSV has no place for weights but a column, which goes before a class that is last.
    int weightPlace =
        data.classIndex() == attributes.size() - 1 ? data.classIndex() : attributes.size();

    List<String> names = new ArrayList<>(attributes.stream().map(Attribute::name).toList());
    if (weighted) {
      names.add(
          weightPlace,
          Stream.iterate("weight", name -> "row_" + name)
              .filter(name -> data.attribute(name) == null)
              .findFirst()
              .orElseThrow());
    }
    lines.accept(names);
    for (int i = 0; i < data.size(); i++) {
      List<String> cells = new ArrayList<>();
      for (Attribute attribute : attributes) {
        String text = decimals < 0 ? original.apply(i, attribute) : null;
        boolean isMissing = data.get(i).isMissing(attribute.index());
        cells.add(
            text != null && !(Cells.isMissing(text) && isMissing)
                ? text
                : isMissing
                    ? ""
                    : ArffText.cell(
                        attribute, data.get(i).value(attribute.index()), dates, decimals));
      }
      if (weighted) {
        cells.add(weightPlace, ArffText.number(data.get(i).weight(), decimals));
      }
      lines.accept(cells);
    }
  }
}
