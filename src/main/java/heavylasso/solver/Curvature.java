package heavylasso.solver;

/**
 * The matrix X'HX of the M-step's weighted least squares over the working set, for row weights H.
 * It keeps the quadratic's negative gradient current while coefficients move.
 */
interface Curvature {

  /** Takes in the columns that have joined the working set. */
  void extend();

  /** About how many iterations it costs to take new row weights. */
  int cost();

  double diagonal(int k);

  /** Starts an M-step from this negative gradient. */
  void begin(double[] negGradients);

  double negGradient(int k);

  /** Records that coefficient k has changed. */
  void move(int k, double change);
}
