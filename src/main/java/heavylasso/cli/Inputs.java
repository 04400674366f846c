package heavylasso.cli;

import heavylasso.csv.CsvHints;
import heavylasso.model.Influence;
import heavylasso.model.Input;
import heavylasso.model.Model;
import heavylasso.text.Display;
import heavylasso.text.Nearest;
import heavylasso.weka.encode.Backgrounds;
import heavylasso.weka.encode.IdColumn;
import heavylasso.weka.encode.InstanceRow;
import heavylasso.weka.option.CsvOptions;
import heavylasso.weka.scheme.Learner;
import heavylasso.weka.stream.InstanceStream;
import heavylasso.weka.stream.LongFile;
import heavylasso.weka.stream.ProgressBar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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

  /** Takes its options out of the command line. */
  Inputs(String[] arguments) throws Exception {
    String trainingName = Utils.getOption('t', arguments);
    String testName = Utils.getOption('T', arguments);
    modelFile = Utils.getOption('l', arguments);
    classChoice = Utils.getOption('c', arguments);
    CsvHints hints = CsvOptions.take(arguments);
    training = new TableFile(trainingName, hints);
    // The model knows the types of its columns, which a range may count differently in another
    // file.
    test =
        new TableFile(
            testName,
            hasTrainedModel() ? hints.withTypes("", hints.numeric()) : hints.withTypes("", ""));
    if (hasTrainedModel() != trainingName.isEmpty()) {
      throw new IllegalArgumentException(
          "Give either a training file with -t, or a saved model with -l. (-h lists the options.)");
    }
    for (TableFile file : tables()) {
      if (!file.isRemote()) {
        TableFile.existing(file.name());
      }
    }
  }

  private List<TableFile> tables() {
    return Stream.of(training, test).filter(file -> !file.name().isEmpty()).toList();
  }

  List<String> dataFiles() {
    return tables().stream().map(TableFile::name).toList();
  }

  /** An XML file of a scheme holds only its options. */
  boolean hasTrainedModel() {
    return !modelFile.isEmpty() && !modelFile.endsWith(".xml");
  }

  ModelFile model() throws IOException {
    return ModelFile.read(TableFile.existing(modelFile));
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

  Instances training(String idName) throws Exception {
    TableFile.Content content = training.read(IdColumn.asWritten(idName));
    inferred = content.inferred();
    return withClass(content.data());
  }

  /** Sets the class that {@code -c} names. */
  Instances withClass(Instances data) {
    return training.withClass(data, classChoice);
  }

  /** How the training file was read, in sentences; none if that was plain. */
  List<String> reading() {
    return hasTrainedModel()
        ? List.of(
            "The model was loaded from a file, which does not say how its training file was read.")
        : Stream.of(inferred).filter(line -> !line.isEmpty()).toList();
  }

  /** Takes what was inferred about a training file that was read by passes. */
  void inferred(String line) {
    inferred = line;
  }

  /** Whether the test file that was last opened has a column for the class. */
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
            "-stream needs a CSV or ARFF file on disk, which it can read twice. Save "
                + file.name()
                + " as one.");
      }
      if (file.isArff()) {
        file.requireNoTypes();
      }
    }
  }

  LongFile longTraining(ProgressBar progress) throws IOException {
    return new LongFile(training.name(), training.isCsv(), training.hints(), progress);
  }

  boolean hasTest() {
    return !test.name().isEmpty();
  }

  /** The test data, with a class column even if the file has none; null without {@code -T}. */
  @Nullable Instances test(Learner<?> learner, Attribute target) throws Exception {
    if (!hasTest()) {
      return null;
    }
    Model model = learner.model();
    Instances data = test.read(Backgrounds.expectedBy(model, learner.background())).data();
    prepare(data, model, target);
    UnseenLabels unseen = new UnseenLabels(model);
    data.forEach(unseen);
    unseen.report(test.name());
    return data;
  }

  /** The same row by row. */
  InstanceStream longTest(Learner<?> learner, Attribute target, ProgressBar progress)
      throws IOException {
    Model model = learner.model();
    InstanceStream rows =
        new LongFile(test.name(), test.isCsv(), test.hints(), progress)
            .instances(Backgrounds.expectedBy(model, learner.background()));
    prepare(rows.header(), model, target);
    return new InstanceStream() {
      private boolean reported;

      @Override
      public Instances header() {
        return rows.header();
      }

      @Override
      public void forEach(Consumer<Instance> action) throws IOException {
        UnseenLabels unseen = new UnseenLabels(model);
        rows.forEach(action.andThen(unseen));
        progress.wipe();
        if (!reported) {
          reported = true;
          unseen.report(test.name());
        }
      }
    };
  }

  private void prepare(Instances data, Model model, Attribute target) {
    Set<Input> predictors =
        model.influences().stream().map(Influence::input).collect(Collectors.toSet());
    for (Input input : predictors.isEmpty() ? List.<Input>of() : model.inputs()) {
      if (!predictors.contains(input) && InstanceRow.byName(data, input.name()) == null) {
        System.err.println(
            test.name()
                + " lacks "
                + Display.quoted(input.name())
                + ", which only shapes the intervals. It counts as missing.");
        data.insertAttributeAt(new Attribute(input.name()), data.numAttributes());
      }
    }
    List<String> absent =
        model.inputs().stream()
            .map(Input::name)
            .filter(name -> InstanceRow.byName(data, name) == null)
            .toList();
    if (!absent.isEmpty()) {
      throw new IllegalArgumentException(
          test.name()
              + " lacks "
              + Display.some(absent)
              + ", which the model uses."
              + Nearest.hint(absent.get(0), InstanceRow.names(data))
              + " Add a column of that name.");
    }
    setClass(data, target);
  }

  private void setClass(Instances data, Attribute target) {
    Attribute present = InstanceRow.byName(data, target.name());
    testHasClass = present != null;
    if (present == null) {
      data.insertAttributeAt(target, data.numAttributes());
      data.setClassIndex(data.numAttributes() - 1);
    } else if (present.isNumeric()) {
      data.setClass(present);
    } else {
      throw new IllegalArgumentException(
          test.name()
              + ": the class "
              + Display.quoted(target.name())
              + " must hold numbers, but it has text. Mend or empty that column.");
    }
  }
}
