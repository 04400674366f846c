package heavylasso.scheme;

import heavylasso.model.FittedModel;
import heavylasso.model.SavedForm;
import heavylasso.report.Sheet;
import java.io.InvalidObjectException;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jfree.chart.JFreeChart;

/**
 * The string by which a model reaches the Explorer's plots: its text, and then its saved fields.
 */
public final class GraphText {
  private GraphText() {}

  private static String marker(ModelKind<?> kind) {
    return "\n" + kind.name() + " plot data (-report <file.html> draws it):\n";
  }

  public static <M extends FittedModel> String of(TrainedModel<M> trained, int digits) {
    byte[] fields =
        SavedForm.write(true, out -> trained.kind().learner().write(trained.model(), out));
    return trained.text(digits, true)
        + marker(trained.kind())
        + Base64.getMimeEncoder(100, new byte[] {'\n'}).encodeToString(fields);
  }

  /** What draws the model in a graph string; empty if another scheme wrote it. */
  public static Optional<Supplier<List<JFreeChart>>> charts(String graph) {
    return ModelKind.ALL.stream().flatMap(kind -> charts(graph, kind).stream()).findFirst();
  }

  private static <M extends FittedModel> Optional<Supplier<List<JFreeChart>>> charts(
      String graph, ModelKind<M> kind) {
    int at = graph.lastIndexOf(marker(kind));
    if (at < 0) {
      return Optional.empty();
    }
    try {
      M model =
          SavedForm.read(
              Base64.getMimeDecoder().decode(graph.substring(at + marker(kind).length())),
              kind.learner()::read);
      return Optional.of(() -> kind.view().charts(model, Sheet.WIDE).all());
    } catch (InvalidObjectException | IllegalArgumentException notOurs) {
      return Optional.empty();
    }
  }
}
