package heavylasso.weka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import heavylasso.Setting;
import heavylasso.data.Workers;
import heavylasso.model.FieldReader;
import heavylasso.model.FieldWriter;
import heavylasso.model.Input;
import heavylasso.model.Model;
import heavylasso.model.Row;
import heavylasso.select.ErrorQuantiles;
import heavylasso.study.support.Tables;
import heavylasso.testing.Console;
import heavylasso.text.Display;
import heavylasso.weka.encode.Backgrounds;
import heavylasso.weka.option.OptionValues;
import heavylasso.weka.option.SchemeOption;
import heavylasso.weka.scheme.ModelKind;
import heavylasso.weka.scheme.RowFits;
import heavylasso.weka.scheme.Training;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weka.classifiers.AbstractClassifier;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;
import weka.gui.Logger;

/** A kind of model with no lambda and no slopes gets the rest of a scheme for nothing. */
class NewKindTest {
  private final Instances data = Tables.mixed(1);

  /** Predicts a quantile of the class for each label of the attribute "colour". */
  record ByColour(String className, Map<String, Double> values, int index, ErrorQuantiles errors)
      implements Model {
    @Override
    public List<Input> inputs() {
      return List.of(new Input(index, "colour", Input.Kind.LABEL, values.keySet()));
    }

    @Override
    public double predict(Row row) {
      return values.getOrDefault(row.label(inputs().get(0)), 0.0);
    }

    @Override
    public double quantile(Row row, double probability) {
      return predict(row) + errors.at(probability);
    }
  }

  /** Its options, its fit, its text and its fields. */
  record Kind(List<SchemeOption<?>> options) implements ModelKind<ByColour> {
    @Override
    public Training<ByColour> train(
        String scheme, Instances rows, OptionValues values, Consumer<String> progress) {
      Attribute colour = rows.attribute("colour");
      Map<String, Double> quantiles = new HashMap<>();
      for (Object label : Collections.list(colour.enumerateValues())) {
        Workers.checkInterrupt();
        progress.accept("label " + label);
        double[] own =
            rows.stream()
                .filter(row -> row.stringValue(colour).equals(label))
                .mapToDouble(Instance::classValue)
                .sorted()
                .toArray();
        quantiles.put(label.toString(), own[(int) (values.get(Setting.QUANTILE) * own.length)]);
      }
      ByColour model =
          new ByColour(
              rows.classAttribute().name(),
              quantiles,
              colour.index(),
              new ErrorQuantiles(p -> 10 * (p - 0.5)));
      return new Training<>(
          model,
          Backgrounds.of(model, rows, Set.of()),
          new RowFits(rows, model::predict, new RowFits.Errors(1, residual -> 1)),
          null);
    }

    @Override
    public double[] merits(ByColour model, Instances rows) {
      return IntStream.range(0, rows.numAttributes())
          .mapToDouble(j -> j == model.index ? 1 : 0)
          .toArray();
    }

    @Override
    public String text(ByColour model, OptionValues values, int digits) {
      return "red: " + Display.number(model.values.get("red"), digits);
    }

    @Override
    public String summary(ByColour model) {
      return model.values.size() + " labels";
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
      return new ByColour(in.text(), values, in.whole(), new ErrorQuantiles(unused -> in.number()));
    }
  }

  /** The scheme, with its one option as a bean property. */
  public static final class ColourScheme extends ConfiguredScheme<ByColour> {
    private static final long serialVersionUID = 1L;
    private static final Kind KIND = new Kind(SchemeOption.ofProperties(ColourScheme.class));

    @Override
    protected Kind kind() {
      return KIND;
    }

    public void setQuantile(double quantile) {
      values().set(Setting.QUANTILE, quantile);
    }
  }

  private static Console run(Object... words) {
    ColourScheme scheme = new ColourScheme();
    return Console.of(
        () -> scheme.run(scheme, Arrays.stream(words).map(String::valueOf).toArray(String[]::new)));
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
