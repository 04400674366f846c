package heavylasso.weka.model;

import heavylasso.LassoSettings;
import heavylasso.Selection;
import heavylasso.Setting;
import heavylasso.fit.FittedLasso;
import heavylasso.fit.FittedPoint;
import heavylasso.fit.LassoFitter;
import heavylasso.select.ErrorQuantiles;
import heavylasso.text.Display;
import heavylasso.weka.encode.Encoder;
import heavylasso.weka.encode.Feature;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.SparseInstance;
import weka.core.WekaException;

/** One fit to instances: the model to keep, and the detail that only its makers may want. */
public final class Training {
  private static final long MEGABYTE = 1 << 20;

  private final FittedLasso fit;
  private final List<Feature> features;
  private final RowFits rows;
  private final TrainedModel model;

  /** What to fit. */
  public record Request(String scheme, LassoSettings settings, ColumnPenalties penalties) {}

  private Training(Request request, Instances data, Consumer<String> progress)
      throws WekaException {
    Encoder encoder = new Encoder(data, request.settings);
    features = encoder.features();
    LassoSettings settings =
        request.settings.with(
            Setting.PENALTY_FACTORS, request.penalties.forColumns(data, features));
    fit = LassoFitter.fit(encoder.source(), settings, progress);
    FittedPoint chosen = fit.chosen();
    LinearModel equation = LinearModel.of(data.classAttribute().name(), fit, encoder);
    rows = new RowFits(data, fit, equation);
    model =
        new TrainedModel(
            Method.of(request.scheme, settings, fit.path().size()),
            equation,
            features.size(),
            PathSummary.of(fit, features),
            RowSummary.of(data, rows),
            new ErrorQuantiles(fit.errors()::at),
            new TrainedModel.Convergence(chosen.converged(), fit.iterations(), chosen.violation()),
            Stream.of(fit.notes(), noteOnRepairs(), encoder.notes())
                .flatMap(List::stream)
                .toList());
  }

  private List<String> noteOnRepairs() {
    Map<Integer, Integer> mended = fit.repairs().mendedCells();
    if (mended.isEmpty()) {
      return List.of();
    }
    List<String> names = mended.keySet().stream().map(this::columnName).toList();
    return List.of(
        "Mended "
            + Display.count(mended.values().stream().mapToInt(count -> count).sum(), "wild cell")
            + " from the rest of their rows, in "
            + Display.some(names)
            + ". Such cells are mended when predicting too.");
  }

  /** Fits, and turns the core's failures into the exceptions that Weka's interfaces show. */
  public static Training of(Request request, Instances data, Consumer<String> progress)
      throws WekaException, InterruptedException {
    try {
      return new Training(request, data, progress);
    } catch (CancellationException e) {
      Thread.interrupted();
      throw new InterruptedException(e.getMessage());
    } catch (OutOfMemoryError e) {
      throw new WekaException(memoryAdvice(data, request.settings));
    }
  }

  private static String memoryAdvice(Instances data, LassoSettings settings) {
    long table = 0;
    for (Instance row : data) {
      table += (row instanceof SparseInstance ? 12L : 8L) * row.numValues() + 64;
    }
    Selection selection = settings.get(Setting.SELECTION);
    int slots = settings.get(Setting.NUM_SLOTS);
    int threads = slots == 0 ? Runtime.getRuntime().availableProcessors() : slots;
    int folds = Math.min(threads, settings.get(Setting.FOLDS));
    int copies = selection == Selection.CV || selection == Selection.CV1SE ? 1 + folds : 1;
    long needed =
        copies * (table + 160L * data.size() + 400L * data.numAttributes()) / MEGABYTE + 1;
    long limit = Runtime.getRuntime().maxMemory() / MEGABYTE;
    return "The fit ran out of memory. It needs about "
        + needed
        + " MB beside the data, and Java may use "
        + limit
        + " MB in all. Start Java with -Xmx"
        + (limit + 2 * needed)
        + "m; for Weka's own launcher, set that in the environment variable _JAVA_OPTIONS.";
  }

  public TrainedModel model() {
    return model;
  }

  public FittedLasso fit() {
    return fit;
  }

  /** The name of one of the fit's columns. */
  public String columnName(int column) {
    return features.get(column).name();
  }

  /** The intercept of a point of the path. */
  public double intercept(FittedPoint point) {
    return LinearModel.intercept(point.line(), features);
  }

  public RowFits rows() {
    return rows;
  }
}
