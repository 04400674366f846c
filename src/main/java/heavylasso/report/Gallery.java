package heavylasso.report;

import java.util.List;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;

/** A model's plots, by the question that each answers. */
public record Gallery(
    List<JFreeChart> accuracy,
    List<JFreeChart> effects,
    List<JFreeChart> rows,
    List<JFreeChart> tuning,
    List<JFreeChart> forecasts) {
  Gallery(
      List<JFreeChart> accuracy,
      List<JFreeChart> effects,
      List<JFreeChart> rows,
      List<JFreeChart> tuning) {
    this(accuracy, effects, rows, tuning, List.of());
  }

  public Gallery with(List<JFreeChart> otherForecasts) {
    return new Gallery(accuracy, effects, rows, tuning, otherForecasts);
  }

  /** All but the forecasts. */
  public List<JFreeChart> all() {
    return Stream.of(accuracy, effects, rows, tuning).flatMap(List::stream).toList();
  }
}
