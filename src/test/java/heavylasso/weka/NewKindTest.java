package heavylasso.weka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import heavylasso.LassoSettings;
import heavylasso.LossKind;
import heavylasso.Setting;
import heavylasso.cli.SchemeCommand;
import heavylasso.data.ErrorQuantiles;
import heavylasso.math.Interval;
import heavylasso.math.Workers;
import heavylasso.model.ApplicabilityDomain;
import heavylasso.model.FieldReader;
import heavylasso.model.FieldWriter;
import heavylasso.model.FittedModel;
import heavylasso.model.Learner;
import heavylasso.model.Training;
import heavylasso.model.TrainingSchema;
import heavylasso.report.Detail;
import heavylasso.report.View;
import heavylasso.scheme.ModelKind;
import heavylasso.study.support.Tables;
import heavylasso.table.Attribute;
import heavylasso.table.MemoryTable;
import heavylasso.table.Row;
import heavylasso.table.Schema;
import heavylasso.testing.Console;
import heavylasso.text.Display;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weka.classifiers.AbstractClassifier;
import weka.core.Instances;
import weka.gui.Logger;

/** A kind of model with no lambda and no slopes gets the rest of a scheme for nothing. */
class NewKindTest {
  private final Instances data = Tables.mixed(1);

  /** Predicts a quantile of the class for each label of the attribute "colour". */
  record ByColour(String className, Map<String, Double> values, int index, ErrorQuantiles errors)
      implements FittedModel {
    @Override
    public List<Attribute> inputs() {
      return List.of(
          new Attribute(index, "colour", Attribute.Kind.LABEL, List.copyOf(values.keySet())));
    }

    @Override
    public double predict(Row row) {
      return values.getOrDefault(row.label(inputs().get(0)), 0.0);
    }

    @Override
    public double quantile(Row row, double probability, double deviation) {
      return predict(row) + errors.at(probability);
    }
  }

  /** Its fit and its saved fields. */
  static final class ColourLearner implements Learner<ByColour> {
    @Override
    public Training<ByColour> train(
        String scheme, MemoryTable table, LassoSettings settings, Consumer<String> progress) {
      Schema schema = table.schema();
      Attribute colour = schema.require("The attribute", "colour");
      Map<String, Double> quantiles = new HashMap<>();
      for (String label : colour.labels()) {
        Workers.checkInterrupt();
        progress.accept("label " + label);
        double[] own =
            IntStream.range(0, table.size())
                .mapToObj(table::row)
                .filter(row -> label.equals(row.label(colour)))
                .mapToDouble(row -> row.value(schema.classIndex()))
                .sorted()
                .toArray();
        quantiles.put(label, own[(int) (settings.get(Setting.QUANTILE) * own.length)]);
      }
      ByColour model =
          new ByColour(
              schema.classAttribute().name(),
              quantiles,
              colour.index(),
              new ErrorQuantiles(p -> 10 * (p - 0.5)));
      return new Training<>(
          model,
          new TrainingSchema(
              new Schema(List.of(model.inputs().get(0), schema.classAttribute()), 1),
              ZoneId.systemDefault(),
              Set.of(),
              ApplicabilityDomain.EMPTY,
              Interval.ALL,
              null,
              null,
              List.of(),
              Double.NaN),
          null,
          null);
    }

    @Override
    public void write(ByColour model, FieldWriter out) {
      out.list(model.values.entrySet(), entry -> out.text(entry.getKey()).number(entry.getValue()));
      out.text(model.className).whole(model.index);
      Arrays.stream(model.errors.table()).forEach(out::number);
    }

    @Override
    public ByColour read(FieldReader in) {
      Map<String, Double> values = new HashMap<>();
      in.list(() -> values.put(in.text(), in.number()));
      return new ByColour(in.text(), values, in.whole(), in.quantiles());
    }
  }

  /** Its text. */
  static final class ColourView implements View<ByColour> {
    @Override
    public String text(ByColour model, int digits, Detail detail) {
      return "red: " + Display.number(model.values.get("red"), digits);
    }

    @Override
    public String summary(ByColour model) {
      return model.values.size() + " labels";
    }
  }

  /** The scheme, with its one option as a bean property. */
  public static final class ColourScheme extends ConfiguredScheme<ByColour> {
    private static final long serialVersionUID = 1L;
    private static final SchemeKind<ByColour> KIND =
        SchemeKind.of(
            ColourScheme.class,
            new ModelKind<>("ColourScheme", new ColourLearner(), new ColourView()),
            LossKind.STUDENT);

    @Override
    protected SchemeKind<ByColour> kind() {
      return KIND;
    }

    public void setQuantile(double quantile) {
      values().set(Setting.QUANTILE, quantile);
    }
  }

  private static Console run(Object... words) {
    ColourScheme scheme = new ColourScheme();
    return Console.of(
        () ->
            SchemeCommand.run(
                scheme, Arrays.stream(words).map(String::valueOf).toArray(String[]::new)));
  }

  @Test
  void itTrainsFromCsvSavesAndScoresByName(@TempDir Path folder) throws IOException {
    Path training =
        Files.writeString(
            folder.resolve("a.csv"), "price;colour\n1,5;red\n2,5;red\n7,5;red\n9;blue\n");
    Path fresh = Files.writeString(folder.resolve("b.csv"), "other,colour\nx,red\ny,pink\n");
    Path model = folder.resolve("a.model");
    Path page = folder.resolve("a.html");

    assertThat(
            run(
                    "-t",
                    training,
                    "-c",
                    "price",
                    "-quantile",
                    0.9,
                    "-no-cv",
                    "-d",
                    model,
                    "-report",
                    page)
                .out())
        .contains("red: 7.5", "Mean absolute error");
    assertThat(page).content().contains("ColourScheme model of price", "red: 7.5");
    Console scored = run("-l", model, "-T", fresh);
    assertThat(scored.out()).containsPattern("1 +\\? +7.5");
    assertThat(scored.err()).contains("1 unseen label in 'colour'");
    assertThat(run("-t", training, "-quantile", 2).err()).contains("-quantile must be");
    assertThat(run("-l", model, "-z", "M").err()).contains("no source code");
  }

  @Test
  void aCopyHasItsIntervals() throws Exception {
    ColourScheme scheme = new ColourScheme();
    scheme.buildClassifier(data);
    double centre = scheme.classifyInstance(data.get(0));
    assertThat(
            ((ColourScheme) AbstractClassifier.makeCopy(scheme))
                .predictIntervals(data.get(0), 0.5)[0])
        .containsExactly(new double[] {centre - 2.5, centre + 2.5}, within(0.01));
  }

  @Test
  void itShowsProgressAndStops() {
    ColourScheme scheme = new ColourScheme();
    List<String> shown = new ArrayList<>();
    scheme.setLog(
        new Logger() {
          @Override
          public void logMessage(String message) {}

          @Override
          public void statusMessage(String message) {
            shown.add(message);
            Thread.currentThread().interrupt();
          }
        });
    assertThatThrownBy(() -> scheme.buildClassifier(data)).isInstanceOf(InterruptedException.class);
    assertThat(shown).containsExactly("ColourScheme: label blue");
  }
}
