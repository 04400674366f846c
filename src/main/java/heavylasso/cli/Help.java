package heavylasso.cli;

import heavylasso.weka.option.CsvOptions;
import java.util.List;
import java.util.stream.Stream;
import weka.classifiers.Classifier;
import weka.classifiers.Evaluation;
import weka.core.Option;

/** The text of {@code -h}. */
final class Help {
  private static final Option STREAM =
      new Option(
          "\tRead a CSV or ARFF file in passes, without holding its rows. Only\n"
              + "\tHeavyLasso trains so; every scheme scores so, with -l and -T.",
          "stream",
          0,
          "-stream");

  private Help() {}

  /** Weka's own help for the scheme, followed by the options that only the command line has. */
  static String of(Classifier scheme, boolean withSynopsis) {
    StringBuilder text = new StringBuilder();
    try {
      Evaluation.evaluateModel(scheme, new String[] {"-h", withSynopsis ? "-info" : ""});
    } catch (Exception carryingTheHelp) {
      text.append(carryingTheHelp.getMessage());
    }
    text.append("\nOptions of the command line only (-c also takes the name of the class):\n\n");
    for (Option option :
        Stream.of(Outputs.options(), List.of(STREAM), CsvOptions.options())
            .flatMap(List::stream)
            .toList()) {
      text.append(option.synopsis()).append('\n').append(option.description()).append('\n');
    }
    return text.toString();
  }
}
