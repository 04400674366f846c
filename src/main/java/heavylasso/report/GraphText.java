package heavylasso.report;

import heavylasso.model.BayesFormat;
import heavylasso.model.BayesModel;
import heavylasso.model.FieldReader;
import heavylasso.model.FieldWriter;
import heavylasso.model.LassoFormat;
import heavylasso.model.LassoModel;
import heavylasso.model.SavedForm;
import heavylasso.model.SplineModel;
import heavylasso.model.SplineReader;
import heavylasso.model.SplineWriter;
import java.io.InvalidObjectException;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jfree.chart.JFreeChart;

/** The string by which a model reaches the Explorer's plots: its text, and then its saved form. */
public final class GraphText {

  private static final String LASSO = "\nHeavyLasso plot data (-report <file.html> draws it):\n";
  private static final String SPLINES =
      "\nHeavySplines plot data (-report <file.html> draws it):\n";

  private static final String BAYES = "\nHeavyBayes plot data (-report <file.html> draws it):\n";

  private GraphText() {}

  public static String of(LassoModel model, int digits) {
    return ModelText.of(model, digits, true)
        + LASSO
        + encoded(out -> LassoFormat.write(model, out));
  }

  public static String of(SplineModel model, String text) {
    return text + SPLINES + encoded(out -> SplineWriter.write(model, out));
  }

  public static String of(BayesModel model, String text) {
    return text + BAYES + encoded(out -> BayesFormat.write(model, out));
  }

  private static String encoded(Consumer<FieldWriter> fields) {
    return Base64.getMimeEncoder(100, new byte[] {'\n'})
        .encodeToString(SavedForm.write(true, fields));
  }

  /** What draws the model in a graph string; empty if another scheme wrote it. */
  public static Optional<Supplier<List<JFreeChart>>> charts(String graph) {
    return charts(graph, LASSO, LassoFormat::read, Charts::of)
        .or(() -> charts(graph, SPLINES, SplineReader::read, Charts::of))
        .or(() -> charts(graph, BAYES, BayesFormat::read, Charts::of));
  }

  private static <M> Optional<Supplier<List<JFreeChart>>> charts(
      String graph,
      String marker,
      Function<FieldReader, M> reader,
      BiFunction<M, Sheet, Gallery> painter) {

    int at = graph.lastIndexOf(marker);
    try {
      if (at < 0) {
        return Optional.empty();
      }
      M model =
          SavedForm.read(
              Base64.getMimeDecoder().decode(graph.substring(at + marker.length())), reader);
      return Optional.of(() -> painter.apply(model, Sheet.WIDE).all());
    } catch (InvalidObjectException | IllegalArgumentException notOurs) {
      return Optional.empty();
    }
  }
}
