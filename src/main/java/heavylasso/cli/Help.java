package heavylasso.cli;

import heavylasso.scheme.SchemeOption;
import heavylasso.text.Display;
import heavylasso.text.Nearest;
import heavylasso.weka.OptionGroup;
import heavylasso.weka.ToolOptions;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weka.classifiers.Classifier;
import weka.classifiers.Evaluation;
import weka.core.Option;
import weka.core.OptionHandler;

/** The texts of {@code -h} and {@code -help-all}, and the hint for a mistyped option. */
final class Help {
  private static final Option STREAM =
      ToolOptions.describe(
          "stream",
          "",
          "Read a CSV, Excel or ARFF file in passes, without holding its rows. HeavyLasso and"
              + " HeavySplines train so; every scheme scores so, with -l and -T.",
          "off");

  /** Weka's own for a classifier, of those that are long enough to be mistyped. */
  private static final List<String> OF_WEKA =
      List.of(
          "no-cv",
          "split-percentage",
          "preserve-order",
          "classifications",
          "toggle",
          "xml",
          "help",
          "help-all");

  @SuppressWarnings("InlineFormatString")
  private static final String FIRST =
      """
      Examples:

      Fit a table, and see how well the model predicts:
        %1$s -t my.csv -c price
      Write a report that calls each row by its name, and save the model:
        %1$s -t my.csv -c price -id name -report my.html -d my.model
      Predict new rows, with intervals and reasons:
        %1$s -l my.model -T new.csv -scored out.xlsx -explain
      Find the scheme that suits your table:
        %2$s my.csv -c price

      Files to read:
        -t <file>                 The table to learn from: CSV, ARFF or another format of Weka's
        -c <name or number>       The column to predict (default: the last)
        -T <file>                 Rows to predict, or to test on
        -forecast <steps>         In place of -T, the next steps of a table that has a time
        -l <file>                 A saved model, in place of -t
        -nominal <columns>        Columns of a CSV file that hold labels, such as zip,3-5
        -numeric <columns>        Those that hold numbers
        -stream                   Read a file that is larger than memory

      Files to write:
        -d <file>                 The model
        -report <file.html>       A web page: how good it is, what matters, which rows to check
        -scored <file.xlsx>       Each row of -T or -forecast with its prediction; or a .csv
        -totals <file.xlsx>       Their total, or one for each value of -by <columns>
        -export <file>            The model as .xlsx, .sql, .py or .java
        -predictions-csv <file>   Only the predictions and their intervals
        -explain                  Add what each attribute contributed
        -level <number>           How often an interval should hold (default: 0.95)
        -coefficients-csv <file>  Each term with its coefficient
        -effects-csv <file>       The curves of HeavySplines, with their bands
        -residuals-csv <file>     How each training row fits

      Testing:
        -x <number>               The folds of cross-validation (default: 10)
        -no-cv                    Skip it, which is ten times as fast

      The model, which tunes itself:
      %3$s
      -help-all lists every option.\
      """;

  private Help() {}

  /** Examples, and the options that a beginner needs. */
  static String first(Classifier scheme, List<SchemeOption<?>> options) {
    StringBuilder basic = new StringBuilder();
    OptionGroup.BASIC
        .labels(options)
        .forEach(
            (option, label) -> {
              String argument = option.words().isEmpty() ? option.argument() : "<word>";
              String words =
                  option.words().isEmpty() ? "" : ": " + String.join(", ", option.words());
              basic.append(
                  String.format(
                      Locale.ROOT,
                      "  %-26s%s\n",
                      "-" + option.name() + " " + argument,
                      Display.wrap(label + words, 70, " ".repeat(28))));
            });
    return String.format(
        Locale.ROOT,
        FIRST,
        Shell.weka("." + scheme.getClass().getSimpleName()),
        Shell.compare(),
        basic);
  }

  /** Weka's own help for the scheme, followed by the options that only the command line has. */
  static String all(Classifier scheme, boolean withSynopsis) {
    StringBuilder text = new StringBuilder();
    try {
      Evaluation.evaluateModel(scheme, new String[] {"-h", withSynopsis ? "-info" : ""});
    } catch (Exception carryingTheHelp) {
      text.append(carryingTheHelp.getMessage());
    }
    text.append("\nOptions of the command line only (-c also takes the name of the class):\n\n");
    return text + listed(ofCommandLine().toList());
  }

  static String listed(List<Option> options) {
    return options.stream()
        .map(option -> option.synopsis() + "\n" + option.description() + "\n")
        .collect(Collectors.joining());
  }

  private static Stream<Option> ofCommandLine() {
    return Stream.of(Outputs.options(), Handover.options(), List.of(STREAM), CsvOptions.options())
        .flatMap(List::stream);
  }

  /** Those that a tool takes on the command line. */
  static List<Option> optionsOf(OptionHandler tool) {
    Stream<Option> further =
        tool instanceof Classifier
            ? Stream.concat(
                ofCommandLine(), OF_WEKA.stream().map(name -> new Option("", name, 0, "")))
            : CsvOptions.options().stream();
    return Stream.concat(Collections.list(tool.listOptions()).stream(), further).toList();
  }

  /** For the first of some words that were left over, the option that it may stand for. */
  static String hint(String left, List<Option> options) {
    List<String> names = options.stream().map(option -> "-" + option.name()).toList();
    String typed = left.strip().split("[ =]", 2)[0];
    return names.contains(typed) ? "" : Nearest.hint(typed.replaceFirst("^-*", "-"), names);
  }
}
