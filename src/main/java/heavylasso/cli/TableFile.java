package heavylasso.cli;

import heavylasso.csv.ByteSource;
import heavylasso.csv.CsvHints;
import heavylasso.csv.Expectations;
import heavylasso.csv.TextSource;
import heavylasso.math.Memory;
import heavylasso.table.Attribute;
import heavylasso.table.Schema;
import heavylasso.text.Display;
import heavylasso.text.Nearest;
import heavylasso.weka.Headers;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import weka.core.Instances;
import weka.core.converters.ConverterUtils;

/**
 * A file of rows by its name: CSV or a workbook by our reader, ARFF in its own character set, or
 * any of Weka's.
 */
record TableFile(String name, CsvHints hints) {
  /** The name of standard input. */
  static final String STANDARD_INPUT = "";

  private static final int TELLING_BYTES = 1 << 16;
  private static final Pattern ARFF = Pattern.compile("(?im)^\\W{0,9}@relation\\s");
  private static final Pattern SVM_LIGHT =
      Pattern.compile("\\A(?:#.*+\\s++)*+[-+.\\deE]++ +(?:qid|\\d+):");

  /** The rows, what was inferred about them, and for a CSV file its bytes. */
  record Content(Instances data, String inferred, @Nullable ByteSource csv) {}

  Content read(Expectations expected) throws Exception {
    boolean isStandardInput = name.equals(STANDARD_INPUT) || name.equals(Commands.STANDARD_INPUT);
    // Where the name does not tell the kind of file, its start does.
    boolean piped =
        isStandardInput
            || (!isRemote()
                && (!Files.isRegularFile(existing(name)) || !(isCsv() || isArff() || hasLoader())));
    if (!piped && (isRemote() || !(isCsv() || isArff()))) {
      return new Content(
          other(
              () -> {
                // The source itself would print a failure's stack trace and return null.
                ConverterUtils.DataSource source = new ConverterUtils.DataSource(name);
                return source.isIncremental()
                    ? source.getLoader().getDataSet()
                    : source.getDataSet();
              }),
          "",
          null);
    }
    ByteSource bytes = isStandardInput ? ByteSource.of(System.in) : ByteSource.of(Path.of(name));
    if (piped ? ARFF.matcher(start(bytes)).find() : isArff()) {
      return new Content(other(() -> arff(bytes)), "", null);
    }
    CsvInstances table = CsvInstances.read(title(), bytes, hints, expected);
    return new Content(table.announced(), table.inferred(), bytes);
  }

  private Instances arff(ByteSource bytes) throws IOException {
    try (Reader text = TextSource.of(bytes.unpacked(), hints.encoding()).open()) {
      return new Instances(text);
    }
  }

  private Instances other(Callable<Instances> loader) throws Exception {
    requireNoTypes();
    try {
      return loader.call();
    } catch (IOException | RuntimeException e) {
      Memory.rethrowShortage(e);
      throw new IOException(
          title()
              + " cannot be read: "
              + Commands.message(e).replaceFirst("\\.?$", ".")
              + " Give an ARFF or a CSV file, or mend it there.",
          e);
    }
  }

  void requireNoTypes() {
    if (hints.namesTypes()) {
      throw new IllegalArgumentException(
          "-nominal and -numeric are for CSV files, and "
              + title()
              + " declares its own types. Remove them.");
    }
  }

  String title() {
    return name.equals(STANDARD_INPUT) ? "standard input" : name;
  }

  /** Weka has formats of its own for .data beside .names, and for .dat. */
  boolean isCsv() throws IOException {
    if (isArff()) {
      return false;
    }
    if (name.matches("(?is).*\\.(data|dat)(\\.gz)?") && Files.isRegularFile(Path.of(name))) {
      return !Files.exists(Path.of(name.replaceFirst("(?i)\\.(data|dat)(\\.gz)?$", ".names")))
          && !SVM_LIGHT.matcher(start(ByteSource.of(Path.of(name)))).find();
    }
    return name.matches("(?is).*\\.((csv|tsv|txt|tab)(\\.gz)?|xls[xmb]?|ods)");
  }

  /** A tool writes ARFF under any name but .csv. */
  boolean isArff() throws IOException {
    return name.matches("(?is).*\\.arff(\\.gz)?")
        || (name.matches("(?is).*\\.(tsv|txt|tab|data|dat)(\\.gz)?")
            && !isRemote()
            && Files.isRegularFile(Path.of(name))
            && ARFF.matcher(start(ByteSource.of(Path.of(name)))).find());
  }

  private boolean hasLoader() {
    return ConverterUtils.getLoaderForFile(name) != null;
  }

  boolean isRemote() {
    return name.matches("(https?|ftp|file)://.*");
  }

  private static String start(ByteSource bytes) throws IOException {
    return new String(bytes.unpacked().start(TELLING_BYTES), StandardCharsets.UTF_8);
  }

  /** Sets the class that {@code -c} names; without one, the table's own or the last column. */
  Instances withClass(Instances data, String choice) {
    if (!choice.isEmpty() || data.classIndex() < 0) {
      data.setClassIndex(classIndex(data, choice));
    }
    return data;
  }

  private int classIndex(Instances data, String choice) {
    int count = data.numAttributes();
    if (choice.matches("\\d{1,9}")
        && Integer.parseInt(choice) <= count
        && Integer.parseInt(choice) > 0) {
      return Integer.parseInt(choice) - 1;
    }
    if (List.of("", "last", "first").contains(choice)
        && (choice.isEmpty() || data.attribute(choice) == null)) {
      return choice.equals("first") ? 0 : count - 1;
    }
    Schema schema = Headers.schemaOf(data);
    Attribute named = schema.find(choice);
    if (named != null) {
      return named.index();
    }
    List<String> names = schema.names();
    throw new IllegalArgumentException(
        "-c "
            + Display.quoted(choice)
            + " is no column of "
            + title()
            + "."
            + Nearest.hint(choice, names)
            + " Give a number from 1 to "
            + count
            + ", or one of the names "
            + Display.some(names)
            + ".");
  }

  static Path existing(String name) throws IOException {
    return ByteSource.readable(Path.of(name));
  }
}
