package weka.core.converters;

import heavylasso.cli.ArffText;
import heavylasso.cli.Commands;
import heavylasso.csv.ByteSource;
import heavylasso.csv.CsvHints;
import heavylasso.weka.encode.CsvInstances;
import heavylasso.weka.option.CsvOptions;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;
import weka.core.CommandlineRunnable;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.Option;
import weka.core.OptionHandler;
import weka.core.Utils;

/**
 * Reads CSV as people save it. Its name sorts after {@code CSVLoader}, which keeps that one Weka's
 * first choice for a .csv file.
 */
@NullMarked
public class HeavyLassoCSVLoader extends AbstractFileLoader
    implements BatchConverter, CommandlineRunnable, OptionHandler {
  private static final long serialVersionUID = 1L;
  private static final String AUTO = "auto";

  private String encoding = AUTO;
  private String separator = AUTO;
  private String decimalMark = AUTO;
  private String dateOrder = AUTO;
  private transient @Nullable ByteSource stream;
  private transient @Nullable Instances table;

  /** Starts with everything left to be inferred. */
  public HeavyLassoCSVLoader() {}

  public static void main(String[] arguments) {
    HeavyLassoCSVLoader loader = new HeavyLassoCSVLoader();
    loader.run(loader, arguments);
  }

  /** Prints the file named by the first argument as ARFF. */
  @Override
  public void run(Object loader, String[] arguments) {
    if (arguments.length == 0 || Arrays.asList(arguments).contains("-h")) {
      System.out.println(makeOptionStr(this));
      return;
    }
    Commands.run(
        getClass(),
        () -> {
          setOptions(Arrays.copyOfRange(arguments, 1, arguments.length));
          setFile(new File(arguments[0]));
          ArffText.print(getDataSet(), System.out);
        });
  }

  @Override
  public void preExecution() {}

  @Override
  public void postExecution() {}

  public String globalInfo() {
    return "Reads a CSV file as spreadsheets and R save it. It works out the character set, the"
        + " separator, the decimal mark, dates and missing values, and asks where a file is"
        + " ambiguous.";
  }

  @Override
  public String getFileExtension() {
    return ".csv";
  }

  @Override
  public String[] getFileExtensions() {
    return new String[] {".csv", ".CSV", ".tsv"};
  }

  @Override
  public String getFileDescription() {
    return "CSV as people save it, by HeavyLasso";
  }

  @Override
  public void setSource(File file) throws IOException {
    reset();
    stream = null;
    m_sourceFile = file;
    m_File = file.getPath();
  }

  @Override
  public void setSource(InputStream input) throws IOException {
    reset();
    stream = ByteSource.of(input.readAllBytes());
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    table = null;
  }

  @Override
  public Instances getStructure() throws IOException {
    return new Instances(table(), 0);
  }

  @Override
  public Instances getDataSet() throws IOException {
    Instances data = table();
    // The caller owns the rows now, and a file chooser must not keep them alive.
    table = null;
    return data;
  }

  @Override
  public Instance getNextInstance(Instances structure) throws IOException {
    throw new IOException("HeavyLassoCSVLoader reads a whole file at once. Use getDataSet.");
  }

  private Instances table() throws IOException {
    if (table == null) {
      if (stream == null && (m_sourceFile == null || !m_sourceFile.canRead())) {
        throw new IOException(
            m_File + " does not exist, or is not a readable file. Check the name.");
      }
      ByteSource source = stream != null ? stream : ByteSource.of(m_sourceFile.toPath());
      table =
          CsvInstances.read(stream != null ? "stream" : m_File, source, hints(), name -> false)
              .announced();
    }
    return table;
  }

  private CsvHints hints() {
    return CsvHints.of(encoding, separator, decimalMark, dateOrder);
  }

  @Override
  public String getRevision() {
    return "1";
  }

  @Override
  public Enumeration<Option> listOptions() {
    return Collections.enumeration(CsvOptions.options());
  }

  @Override
  public void setOptions(String[] options) throws Exception {
    encoding = take("encoding", options);
    separator = take("separator", options);
    decimalMark = take("decimal-mark", options);
    dateOrder = take("date-order", options);
    Utils.checkForRemainingOptions(options);
    hints();
    table = null;
  }

  private static String take(String name, String[] options) throws Exception {
    String value = Utils.getOption(name, options);
    return value.isEmpty() ? AUTO : value;
  }

  @Override
  public String[] getOptions() {
    return new String[] {
      "-encoding",
      encoding,
      "-separator",
      separator,
      "-decimal-mark",
      decimalMark,
      "-date-order",
      dateOrder
    };
  }

  public String getEncoding() {
    return encoding;
  }

  public void setEncoding(String encoding) {
    this.encoding = encoding;
  }

  public String encodingTipText() {
    return "The character set, such as windows-1250; auto knows UTF-8, UTF-16 and Windows-1252.";
  }

  public String getSeparator() {
    return separator;
  }

  public void setSeparator(String separator) {
    this.separator = separator;
  }

  public String separatorTipText() {
    return "The character between cells, tab, or auto.";
  }

  public String getDecimalMark() {
    return decimalMark;
  }

  public void setDecimalMark(String decimalMark) {
    this.decimalMark = decimalMark;
  }

  public String decimalMarkTipText() {
    return "point, comma or auto: settles whether 1,234 is above a thousand (point) or below two"
        + " (comma).";
  }

  public String getDateOrder() {
    return dateOrder;
  }

  public void setDateOrder(String dateOrder) {
    this.dateOrder = dateOrder;
  }

  public String dateOrderTipText() {
    return "dmy, mdy or auto: settles whether 03/04/2025 is in April (dmy) or in March (mdy).";
  }
}
