package weka.core.converters;

import heavylasso.cli.Commands;
import heavylasso.cli.CsvInstances;
import heavylasso.cli.CsvOptions;
import heavylasso.cli.TableOutput;
import heavylasso.csv.ByteSource;
import heavylasso.csv.CsvHints;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;
import weka.core.CommandlineRunnable;
import weka.core.Environment;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.Option;
import weka.core.OptionHandler;
import weka.core.Utils;

/**
 * Reads CSV as people save it, and workbooks. Its name sorts after {@code CSVLoader}, which keeps
 * that one Weka's first choice for a .csv file.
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
  // A loader that was saved in format 1 has neither of the first two, and one of format 2 no sheet.
  private @Nullable String nominal;
  private @Nullable String numeric;
  private @Nullable String sheet;
  private transient @Nullable ByteSource stream;
  private transient @Nullable Instances table;

  /** Starts with everything left to be inferred. */
  public HeavyLassoCSVLoader() {}

  public static void main(String[] arguments) {
    HeavyLassoCSVLoader loader = new HeavyLassoCSVLoader();
    loader.run(loader, arguments);
  }

  /** Prints the file named by the first argument as ARFF, or writes it to {@code -o}. */
  @Override
  public void run(Object loader, String[] arguments) {
    if (arguments.length == 0 || Arrays.asList(arguments).contains("-h")) {
      System.out.println(
          makeOptionStr(this) + "-o <file>\n\tWrite there, and not to standard output.");
      return;
    }
    Commands.run(
        this,
        () -> {
          String[] words = Commands.withStreams(arguments);
          String[] options = Arrays.copyOfRange(words, 1, words.length);
          TableOutput output = new TableOutput("o", options, List.of(words[0]));
          setOptions(options);
          setFile(new File(words[0]));
          output.write(getDataSet());
        });
  }

  @Override
  public void preExecution() {}

  @Override
  public void postExecution() {}

  public String globalInfo() {
    return "Reads an Excel workbook, or a CSV file as spreadsheets and R save it. It works out the"
        + " character set, the separator, the decimal mark, dates and missing values, and"
        + " asks where a file is ambiguous.";
  }

  @Override
  public String getFileExtension() {
    return ".csv";
  }

  @Override
  public String[] getFileExtensions() {
    return new String[] {".csv", ".CSV", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xls", ".XLSX"};
  }

  @Override
  public String getFileDescription() {
    return "CSV as people save it, and Excel, by HeavyLasso";
  }

  @Override
  public void setSource(File file) throws IOException {
    reset();
    stream = null;
    m_sourceFile = m_useRelativePath ? relative(file) : file;
    m_File = m_sourceFile.getPath();
  }

  private static File relative(File file) {
    try {
      return file.getPath().contains("${") ? file : Utils.convertToRelativePath(file);
    } catch (Exception onAnotherDrive) {
      return file;
    }
  }

  /**
   * The name of the file with its variables filled in, which may be known only once a flow runs.
   */
  private String resolved() throws IOException {
    try {
      return new File(m_File).exists()
          ? m_File
          : (m_env == null ? Environment.getSystemWide() : m_env).substitute(m_File);
    } catch (Exception unknownVariable) {
      throw new IOException(
          m_File + ": " + unknownVariable.getMessage() + " Set the variable, or name the file.",
          unknownVariable);
    }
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
      String name = stream != null ? "stream" : resolved();
      if (stream == null && (m_sourceFile == null || !new File(name).canRead())) {
        throw new IOException(name + " does not exist, or is not a readable file. Check the name.");
      }
      ByteSource source = stream != null ? stream : ByteSource.of(Path.of(name));
      table = CsvInstances.forLoader(name, source, hints()).announced();
    }
    return table;
  }

  private CsvHints hints() {
    return CsvHints.of(encoding, separator, decimalMark, dateOrder)
        .withTypes(getNominal(), getNumeric())
        .withSheet(getSheet());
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
    nominal = Utils.getOption("nominal", options);
    numeric = Utils.getOption("numeric", options);
    sheet = Utils.getOption("sheet", options);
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
    List<String> options =
        new ArrayList<>(
            List.of(
                "-encoding",
                encoding,
                "-separator",
                separator,
                "-decimal-mark",
                decimalMark,
                "-date-order",
                dateOrder));
    options.addAll(getNominal().isEmpty() ? List.of() : List.of("-nominal", getNominal()));
    options.addAll(getNumeric().isEmpty() ? List.of() : List.of("-numeric", getNumeric()));
    options.addAll(getSheet().isEmpty() ? List.of() : List.of("-sheet", getSheet()));
    return options.toArray(String[]::new);
  }

  public String getEncoding() {
    return encoding;
  }

  public void setEncoding(String encoding) {
    this.encoding = encoding;
    table = null;
  }

  public String encodingTipText() {
    return "The character set, such as windows-1250; auto tells it from the bytes.";
  }

  public String getSeparator() {
    return separator;
  }

  public void setSeparator(String separator) {
    this.separator = separator;
    table = null;
  }

  public String separatorTipText() {
    return "The character between cells, tab, space, or auto.";
  }

  public String getDecimalMark() {
    return decimalMark;
  }

  public void setDecimalMark(String decimalMark) {
    this.decimalMark = decimalMark;
    table = null;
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
    table = null;
  }

  public String dateOrderTipText() {
    return "dmy, mdy or auto: settles whether 03/04/2025 is in April (dmy) or in March (mdy).";
  }

  public String getNominal() {
    return Objects.toString(nominal, "");
  }

  public void setNominal(String nominal) {
    this.nominal = nominal;
    table = null;
  }

  public String nominalTipText() {
    return "The columns that hold labels whatever they look like, by name or number, such as"
        + " zip,3-5.";
  }

  public String getNumeric() {
    return Objects.toString(numeric, "");
  }

  public void setNumeric(String numeric) {
    this.numeric = numeric;
    table = null;
  }

  public String numericTipText() {
    return "The columns that hold numbers, by name or number. Any other cell in them is missing.";
  }

  public String getSheet() {
    return Objects.toString(sheet, "");
  }

  public void setSheet(String sheet) {
    this.sheet = sheet;
    table = null;
  }

  public String sheetTipText() {
    return "The sheet of a workbook, by name or number. Without one, it is the largest table.";
  }
}
