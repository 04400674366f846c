package heavylasso.cli;

import heavylasso.LassoSettings;
import heavylasso.csv.ByteSource;
import heavylasso.csv.CsvHints;
import heavylasso.csv.Expectations;
import heavylasso.scheme.ModelFile;
import heavylasso.scoring.NewRows;
import heavylasso.stream.ProgressBar;
import heavylasso.stream.SpilledTable;
import heavylasso.table.RowRoles;
import heavylasso.weka.ModelHolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weka.classifiers.Classifier;
import weka.classifiers.xml.XMLClassifier;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.OptionHandler;
import weka.core.Utils;

/** The files that a command reads: {@code -t}, {@code -T} and {@code -l}, and {@code -c}. */
final class Inputs {
  private final TableFile training;
  private final TableFile test;
  private final String modelFile;
  private final String classChoice;
  private String inferred = "";
  private boolean testHasClass;

  /** Null until the test file has been read. */
  private @Nullable NewRows newRows;

  /** Takes its options out of the command line. */
  Inputs(String[] arguments) throws Exception {
    String trainingName = Utils.getOption('t', arguments);
    String testName = Utils.getOption('T', arguments);
    modelFile = Utils.getOption('l', arguments);
    classChoice = Utils.getOption('c', arguments);
    CsvHints hints = CsvOptions.take(arguments);
    training = new TableFile(trainingName, hints);
    String testSheet = Utils.getOption("sheet", arguments);
    CsvHints ofTest = testSheet.isEmpty() ? hints : hints.withSheet(testSheet);
    // The model knows the types of its columns, which a range may count differently in another
    // file.
    test = new TableFile(testName, ofTest.withTypes("", hasTrainedModel() ? hints.numeric() : ""));
    if (hasTrainedModel() != trainingName.isEmpty()) {
      throw new IllegalArgumentException(
          "Give either a training file with -t, or a saved model with -l. (-h lists the options.)");
    }
    for (TableFile file : tables()) {
      if (!file.isRemote() && !file.name().equals(Commands.STANDARD_INPUT)) {
        TableFile.existing(file.name());
      }
    }
  }

  private List<TableFile> tables() {
    return Stream.of(training, test).filter(file -> !file.name().isEmpty()).toList();
  }

  /** All that it reads. */
  List<String> files() {
    return Stream.of(training.name(), test.name(), modelFile)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** An XML file of a scheme holds only its options. */
  boolean hasTrainedModel() {
    return !modelFile.isEmpty() && !modelFile.endsWith(".xml");
  }

  /** The file of {@code -l}. One that Weka has serialised must hold the scheme that is running. */
  WekaModelFile model(Classifier running) throws Exception {
    Path file = TableFile.existing(modelFile);
    if (Files.isRegularFile(file) && ModelFile.isOne(ByteSource.of(file))) {
      return new WekaModelFile(ComparedScheme.holding(ModelFile.read(file)), null);
    }
    WekaModelFile saved = WekaModelFile.read(file);
    if (saved.classifier().getClass() != running.getClass()) {
      throw new IllegalArgumentException(
          "The model file holds a "
              + saved.classifier().getClass().getName()
              + ". Run that scheme to use it.");
    }
    return saved;
  }

  /** The options, after those of an XML file given with {@code -l}. */
  String[] withStoredOptions(String[] options) throws Exception {
    if (modelFile.isEmpty()) {
      return options;
    }
    OptionHandler stored =
        (OptionHandler) new XMLClassifier().read(TableFile.existing(modelFile).toFile());
    return Stream.concat(Arrays.stream(stored.getOptions()), Arrays.stream(options))
        .toArray(String[]::new);
  }

  Instances training(LassoSettings settings) throws Exception {
    TableFile.Content content =
        training.read(Expectations.training(classChoice, RowRoles.verbatim(settings)));
    inferred = content.inferred();
    return withClass(content.data());
  }

  /** Sets the class that {@code -c} names. */
  private Instances withClass(Instances data) {
    return training.withClass(data, classChoice);
  }

  /** How the training file was read, in sentences; none if that was plain. */
  List<String> reading() {
    return hasTrainedModel()
        ? List.of(
            "The model was loaded from a file, which does not say how its training file was read.")
        : Stream.of(inferred).filter(line -> !line.isEmpty()).toList();
  }

  /** Whether the test file of {@link #longTest} has a column for the class. */
  boolean testHasClass() {
    return testHasClass;
  }

  /** Refuses files that {@code -stream} cannot read. */
  void requireStreamable() throws IOException {
    for (TableFile file : tables()) {
      if (file.isRemote()
          || !Files.isRegularFile(Path.of(file.name()))
          || !(file.isCsv() || file.isArff())) {
        throw new IllegalArgumentException(
            "-stream needs a CSV, Excel or ARFF file on disk, which it can read twice. Save "
                + file.name()
                + " as one.");
      }
      if (file.isArff()) {
        file.requireNoTypes();
      }
    }
  }

  /** An empty spill for the training file. The name of the column of ids may be empty. */
  SpilledTable newSpill(LongFile file, String idName) {
    return file.newSpill(idName, classChoice);
  }

  LongFile longTraining(ProgressBar progress) throws IOException {
    return new LongFile(training.name(), training.isCsv(), training.hints(), progress);
  }

  /** Copies the training rows into a spill, and returns their header. */
  Instances copy(LongFile file, SpilledTable spill, ModelHolder<?> holder) throws IOException {
    TableFile.Content content = file.copyTo(spill, holder, classChoice, this::withClass);
    inferred = content.inferred();
    return content.data();
  }

  boolean hasTest() {
    return !test.name().isEmpty();
  }

  /** The test data, with a class column even if the file has none; null without {@code -T}. */
  @Nullable Instances test(ModelHolder<?> holder, Attribute target) throws Exception {
    if (!hasTest()) {
      return null;
    }

    TableFile.Content content = test.read(NewRows.expectedBy(holder.trained()));
    newRows = RowsToScore.of(test, content, holder.trained());
    return RowsToScore.prepared(test.name(), content.data(), holder, target, System.err::println);
  }

  /** The rows that {@link #test} or {@link #longTest} has read, with their own columns. */
  NewRows newRows() {
    return Objects.requireNonNull(newRows);
  }

  /** The same row by row. */
  InstanceStream longTest(ModelHolder<?> holder, Attribute target, ProgressBar progress)
      throws IOException {

    InstanceStream rows =
        new LongFile(test.name(), test.isCsv(), test.hints(), progress)
            .instances(NewRows.expectedBy(holder.trained()));
    newRows =
        test.isCsv()
            ? NewRows.of(
                holder.trained(), test.name(), ByteSource.of(Path.of(test.name())), test.hints())
            : RowsToScore.of(rows, holder.trained());
    testHasClass =
        RowsToScore.prepare(test.name(), rows.header(), holder, target, System.err::println);
    Instances header =
        target.isNominal() ? RowsToScore.headerWith(rows.header(), target) : rows.header();
    return new InstanceStream() {
      private boolean reported;

      @Override
      public Instances header() {
        return header;
      }

      @Override
      public void forEach(Consumer<Instance> action) throws IOException {
        UnseenLabels unseen = new UnseenLabels(holder);
        rows.forEach(
            unseen.andThen(
                row ->
                    action.accept(
                        target.isNominal()
                            ? RowsToScore.relabelled(test.name(), row, header, holder)
                            : row)));
        progress.wipe();
        if (!reported) {
          reported = true;
          unseen.report(test.name(), System.err::println);
        }
      }
    };
  }
}
