package heavylasso.lasso;

import heavylasso.data.Line;
import heavylasso.math.Order;
import heavylasso.model.RowSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * As much of the path as the plots and the model text need, whatever the size of the data.
 *
 * @param chosen the index of the model among the steps
 * @param traces the standardised slopes of the largest terms, one for each step
 */
public record PathSummary(List<Step> steps, int chosen, List<Trace> traces) {
  private static final int MAX_STEPS = 1000;
  private static final int MAX_TRACE_VALUES = 3000;
  private static final int MAX_TRACES = 40;

  /** One lambda; {@code error} is the criterion's standard error, or NaN. */
  public record Step(
      double lambda, int terms, double scale, double nu, double criterion, double error) {}

  /** One term along the path. */
  public record Trace(String name, List<Float> values) {}

  public static PathSummary of(FittedLasso fit, IntFunction<String> columnName) {
    int best = fit.chosenIndex();
    int stride = 1 + (fit.path().size() - 1) / MAX_STEPS;
    List<FittedPoint> points =
        IntStream.range(0, fit.path().size())
            .filter(k -> (k - best) % stride == 0)
            .mapToObj(fit.path()::get)
            .toList();
    List<Step> steps =
        points.stream()
            .map(
                p ->
                    new Step(
                        p.lambda(),
                        p.line().terms(),
                        p.scale(),
                        p.nu(),
                        p.criterion(),
                        p.criterionError()))
            .toList();
    Map<Integer, float[]> traced = new LinkedHashMap<>();
    int room = Math.max(8, Math.min(MAX_TRACES, MAX_TRACE_VALUES / points.size()));
    // The model's own terms come first, and then those that enter after it.
    for (FittedPoint point : List.of(fit.chosen(), points.get(points.size() - 1))) {
      largestFirst(point.line())
          .filter(column -> traced.size() < room)
          .forEach(column -> traced.putIfAbsent(column, new float[points.size()]));
    }
    for (int step = 0; step < points.size(); step++) {
      Line equation = points.get(step).line();
      for (int k = 0; k < equation.terms(); k++) {
        float[] values = traced.get(equation.columns()[k]);
        if (values != null) {
          values[step] = RowSummary.compact(equation.effects()[k]);
        }
      }
    }
    List<Trace> traces = new ArrayList<>();
    traced.forEach(
        (column, values) ->
            traces.add(
                new Trace(
                    columnName.apply(column),
                    IntStream.range(0, values.length).mapToObj(k -> values[k]).toList())));
    return new PathSummary(steps, best / stride, traces);
  }

  private static IntStream largestFirst(Line equation) {
    double[] keys = new double[equation.terms()];
    Arrays.setAll(keys, k -> -Math.abs(equation.effects()[k]));
    return Arrays.stream(Order.ascending(keys)).map(k -> equation.columns()[k]);
  }

  public Step model() {
    return steps.get(chosen);
  }
}
