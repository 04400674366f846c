package heavylasso.cli;

import heavylasso.weka.option.CsvOptions;
import java.util.stream.Stream;
import weka.classifiers.Classifier;
import weka.classifiers.Evaluation;
import weka.core.Option;

/** The text of {@code -h}. */
final class Help {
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
        Stream.concat(Outputs.options().stream(), CsvOptions.options().stream()).toList()) {
      text.append(option.synopsis()).append('\n').append(option.description()).append('\n');
    }
    return text.toString();
  }
}
