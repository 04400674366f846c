package heavylasso.cli;

import heavylasso.csv.ByteSource;
import heavylasso.csv.CsvHints;
import heavylasso.model.Input;
import heavylasso.model.Model;
import heavylasso.text.Cells;
import heavylasso.text.Display;
import heavylasso.weka.encode.CsvInstances;
import heavylasso.weka.encode.InstanceRow;
import heavylasso.weka.option.CsvOptions;
import heavylasso.weka.stream.InstanceStream;
import heavylasso.weka.stream.LongFile;
import heavylasso.weka.stream.ProgressBar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weka.classifiers.xml.XMLClassifier;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.OptionHandler;
import weka.core.Utils;
import weka.core.converters.ArffLoader;
import weka.core.converters.ConverterUtils;

/** The files that a command reads: {@code -t}, {@code -T} and {@code -l}, and {@code -c}. */
final class Inputs {
  private final String trainingFile;
  private final String testFile;
  private final String modelFile;
  private final String classChoice;
  private final CsvHints hints;

  /** Takes its options out of the command line. */
  Inputs(String[] arguments) throws Exception {
    trainingFile = Utils.getOption('t', arguments);
    testFile = Utils.getOption('T', arguments);
    modelFile = Utils.getOption('l', arguments);
    classChoice = Utils.getOption('c', arguments);
    hints = CsvOptions.take(arguments);
    if (hasTrainedModel() != trainingFile.isEmpty()) {
      throw new IllegalArgumentException(
          "Give either a training file with -t, or a saved model with -l. (-h lists the options.)");
    }
    for (String name : dataFiles()) {
      if (!isRemote(name)) {
        existing(name);
      }
    }
  }

  List<String> dataFiles() {
    return Stream.of(trainingFile, testFile).filter(name -> !name.isEmpty()).toList();
  }

  /** An XML file of a scheme holds only its options. */
  boolean hasTrainedModel() {
    return !modelFile.isEmpty() && !modelFile.endsWith(".xml");
  }

  ModelFile model() throws IOException {
    return ModelFile.read(existing(modelFile));
  }

  /** The options, after those of an XML file given with {@code -l}. */
  String[] withStoredOptions(String[] options) throws Exception {
    if (modelFile.isEmpty()) {
      return options;
    }
    OptionHandler stored = (OptionHandler) new XMLClassifier().read(existing(modelFile).toFile());
    return Stream.concat(Arrays.stream(stored.getOptions()), Arrays.stream(options))
        .toArray(String[]::new);
  }

  Instances training() throws Exception {
    return withClass(read(trainingFile, name -> false));
  }

  /** Sets the class that {@code -c} names. */
  Instances withClass(Instances data) {
    if (!classChoice.isEmpty() || data.classIndex() < 0) {
      data.setClassIndex(classIndex(data));
    }
    return data;
  }

  /** Refuses files that {@code -stream} cannot read. */
  void requireStreamable() {
    for (String name : dataFiles()) {
      if (isRemote(name) || !Files.isRegularFile(Path.of(name)) || !(isCsv(name) || isArff(name))) {
        throw new IllegalArgumentException(
            "-stream needs a CSV or ARFF file on disk, which it can read twice. Save "
                + name
                + " as one.");
      }
    }
  }

  LongFile longTraining(ProgressBar progress) {
    return new LongFile(trainingFile, isCsv(trainingFile), hints, progress);
  }

  boolean hasTest() {
    return !testFile.isEmpty();
  }

  private int classIndex(Instances data) {
    int count = data.numAttributes();
    if (classChoice.matches("\\d{1,9}")
        && Integer.parseInt(classChoice) <= count
        && Integer.parseInt(classChoice) > 0) {
      return Integer.parseInt(classChoice) - 1;
    }
    Attribute named = InstanceRow.byName(data, classChoice);
    if (named != null && !classChoice.isEmpty()) {
      return named.index();
    }
    if (List.of("", "last", "first").contains(classChoice)) {
      return classChoice.equals("first") ? 0 : count - 1;
    }
    List<String> names = IntStream.range(0, count).mapToObj(j -> data.attribute(j).name()).toList();
    throw new IllegalArgumentException(
        "-c "
            + Display.quoted(classChoice)
            + " is no column of "
            + trainingFile
            + ". Give a number from 1 to "
            + count
            + ", or one of the names "
            + Display.some(names)
            + ".");
  }

  /** The test data, with a class column even if the file has none; null without {@code -T}. */
  @Nullable Instances test(Model model, Attribute target) throws Exception {
    if (testFile.isEmpty()) {
      return null;
    }
    Instances data = read(testFile, textFor(model));
    prepare(data, model, target);
    UnseenLabels unseen = new UnseenLabels(model);
    data.forEach(unseen);
    unseen.report(testFile);
    return data;
  }

  /** The same row by row. */
  InstanceStream longTest(Model model, Attribute target, ProgressBar progress) throws IOException {
    InstanceStream rows =
        new LongFile(testFile, isCsv(testFile), hints, progress).instances(textFor(model));
    prepare(rows.header(), model, target);
    return new InstanceStream() {
      @Override
      public Instances header() {
        return rows.header();
      }

      @Override
      public void forEach(Consumer<Instance> action) throws IOException {
        UnseenLabels unseen = new UnseenLabels(model);
        rows.forEach(action.andThen(unseen));
        progress.wipe();
        unseen.report(testFile);
      }
    };
  }

  /** Only what the model reads as numbers is parsed, so no other column can stand in the way. */
  private static Predicate<String> textFor(Model model) {
    Set<String> numeric = new HashSet<>(Set.of(Cells.trim(model.className())));
    model.inputs().stream()
        .filter(p -> !p.isText())
        .forEach(p -> numeric.add(Cells.trim(p.name())));
    return name -> !numeric.contains(name);
  }

  private void prepare(Instances data, Model model, Attribute target) {
    List<String> absent =
        model.inputs().stream()
            .map(Input::name)
            .filter(name -> InstanceRow.byName(data, name) == null)
            .toList();
    if (!absent.isEmpty()) {
      throw new IllegalArgumentException(
          testFile
              + " lacks "
              + Display.some(absent)
              + ", which the model uses. Add a column of that name.");
    }
    setClass(data, target);
  }

  private void setClass(Instances data, Attribute target) {
    Attribute present = InstanceRow.byName(data, target.name());
    if (present == null) {
      data.insertAttributeAt(target, data.numAttributes());
      data.setClassIndex(data.numAttributes() - 1);
    } else if (present.isNumeric()) {
      data.setClass(present);
    } else {
      throw new IllegalArgumentException(
          testFile
              + ": the class "
              + Display.quoted(target.name())
              + " must hold numbers, but it has text. Mend or empty that column.");
    }
  }

  private Instances read(String name, Predicate<String> keepAsText) throws Exception {
    Path file = isRemote(name) ? null : existing(name);
    if (file != null && (isCsv(name) || !Files.isRegularFile(file))) {
      return CsvInstances.read(name, ByteSource.of(file), hints, keepAsText).announced();
    }
    try {
      if (file != null && isArff(name)) {
        // Weka's search for a loader would load every package, and much of its user interface.
        ArffLoader loader = new ArffLoader();
        loader.setFile(file.toFile());
        return loader.getDataSet();
      }
      // The source itself would print a failure's stack trace and return null.
      ConverterUtils.DataSource source = new ConverterUtils.DataSource(name);
      return source.isIncremental() ? source.getLoader().getDataSet() : source.getDataSet();
    } catch (IOException | RuntimeException e) {
      throw new IOException(
          name + " cannot be read: " + Commands.message(e) + " Give an ARFF or a CSV file.", e);
    }
  }

  static boolean isCsv(String name) {
    return name.matches("(?is).*\\.(csv|tsv|txt|tab)(\\.gz)?");
  }

  private static boolean isArff(String name) {
    return name.endsWith(".arff") || name.endsWith(".arff.gz");
  }

  private static boolean isRemote(String name) {
    return name.matches("(https?|ftp|file)://.*");
  }

  private static Path existing(String name) throws IOException {
    Path file = Path.of(name);
    if (!Files.isReadable(file) || Files.isDirectory(file)) {
      throw new IOException(name + " does not exist, or is not a readable file. Check the name.");
    }
    return file;
  }
}
