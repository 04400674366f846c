package heavylasso.cli;

import heavylasso.csv.CsvHints;
import heavylasso.csv.Expectations;
import heavylasso.weka.InstancesTable;
import heavylasso.weka.ToolOptions;
import java.util.List;
import weka.attributeSelection.ASEvaluation;
import weka.attributeSelection.AttributeSelection;
import weka.core.Instances;
import weka.core.Utils;
import weka.filters.Filter;

/** The command lines of the filter and the evaluator. They read all input before they write. */
public final class ToolCommands {
  private ToolCommands() {}

  public static void evaluate(ASEvaluation evaluator, String[] given) throws Exception {
    String[] arguments = Commands.withStreams(given);
    TableFile input = new TableFile(Utils.getOption('i', arguments), CsvOptions.take(arguments));
    if (input.name().isEmpty()) {
      throw new IllegalArgumentException("Give the data with -i. (-h lists the options.)");
    }
    String classChoice = Utils.getOption('c', arguments);
    Instances data =
        input.withClass(
            input.read(Expectations.training(classChoice, name -> false)).data(), classChoice);
    System.out.println(AttributeSelection.SelectAttributes(evaluator, arguments, data));
  }

  /** Takes Weka's options for a filter, with those of its batch mode. */
  public static void filter(Filter filter, String[] given) throws Exception {
    String[] arguments = Commands.withStreams(given);
    boolean batch = Utils.getFlag('b', arguments);
    Utils.getFlag('d', arguments);
    CsvHints hints = CsvOptions.take(arguments);
    TableFile first = new TableFile(Utils.getOption('i', arguments), hints);
    TableFile second =
        new TableFile(batch ? Utils.getOption('r', arguments) : "", hints.withTypes("", ""));
    if (batch && (first.name().isEmpty() || second.name().isEmpty())) {
      throw new IllegalArgumentException("-b filters two files. Name them with -i and -r.");
    }
    List<String> inputs =
        List.of(first.name().isEmpty() ? Commands.STANDARD_INPUT : first.name(), second.name());
    TableOutput firstOutput = new TableOutput("o", arguments, inputs);
    TableOutput secondOutput = new TableOutput("s", batch ? arguments : new String[0], inputs);
    OutputFile.requireDistinct(List.of(firstOutput.file(), secondOutput.file()));
    int decimals = ToolOptions.whole("decimal", arguments, -1);
    firstOutput.roundTo(decimals);
    secondOutput.roundTo(decimals);
    String classChoice = Utils.getOption('c', arguments);
    filter.setOptions(arguments);

    Expectations ofFirst = Expectations.training(classChoice, name -> false);
    TableFile.Content firstRows = first.read(ofFirst);
    Expectations ofSecond = Expectations.after(new InstancesTable(firstRows.data()));
    TableFile.Content secondRows = batch ? second.read(ofSecond) : null;
    List<Instances> tables =
        secondRows == null
            ? List.of(firstRows.data())
            : SharedHeader.of(firstRows.data(), secondRows.data());
    tables.forEach(table -> first.withClass(table, classChoice));
    filter.setInputFormat(tables.get(0));
    Instances firstResult = Filter.useFilter(tables.get(0), filter);
    Instances secondResult = batch ? Filter.useFilter(tables.get(1), filter) : firstResult;
    firstOutput.write(
        firstResult,
        OriginalCells.of(
            firstOutput.isCsv() ? firstRows.csv() : null,
            hints,
            ofFirst,
            tables.get(0),
            firstResult));
    if (secondRows != null) {
      secondOutput.write(
          secondResult,
          OriginalCells.of(
              secondOutput.isCsv() ? secondRows.csv() : null,
              hints,
              ofSecond,
              tables.get(1),
              secondResult));
    }
  }
}
