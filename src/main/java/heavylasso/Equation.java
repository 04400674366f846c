package heavylasso;

import heavylasso.data.Line;

/** An immutable linear model in the data's own units, holding only its non-zero terms. */
public final class Equation {
  private final Line line;

  Equation(Line line) {
    this.line = line;
  }

  public double intercept() {
    return line.intercept();
  }

  /** The number of non-zero slopes. */
  public int terms() {
    return line.columns().length;
  }

  /** The column of a term, from 0; columns rise with the term. */
  public int column(int term) {
    return line.columns()[term];
  }

  public double slope(int term) {
    return line.slopes()[term];
  }

  /** The prediction for a row that has a value for every column. */
  public double predict(double[] row) {
    double sum = line.intercept();
    for (int k = 0; k < line.columns().length; k++) {
      sum += line.slopes()[k] * row[line.columns()[k]];
    }
    return sum;
  }
}
