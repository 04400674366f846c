package heavylasso.robust;

import heavylasso.data.Dataset;
import heavylasso.data.Workers;
import java.util.Arrays;

/** An intercept and the slopes of some rising columns, in the data's own units. */
@SuppressWarnings("ArrayRecordComponent")
public record Line(double intercept, int[] columns, double[] slopes) {
  /** The residuals of rows in the data's own units. */
  public double[] residuals(Dataset rows) {
    Workers.checkInterrupt();
    double[] residuals = Arrays.stream(rows.response()).map(y -> y - intercept).toArray();
    for (int k = 0; k < columns.length; k++) {
      rows.columns()[columns[k]].addTo(residuals, -slopes[k]);
    }
    return residuals;
  }
}
