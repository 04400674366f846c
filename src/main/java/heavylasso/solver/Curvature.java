package heavylasso.solver;

/**
 * The matrix X'HX of the M-step's weighted least squares over the working set, for row weights H.
 * It tracks the pull that is left on each coefficient while the coefficients move.
 */
interface Curvature {

  /** Takes in the columns that have joined the working set. */
  void extend();

  /** About how many iterations it costs to take new row weights. */
  int cost();

  double diagonal(int k);

  /** Starts an M-step from these pulls. */
  void begin(double[] pulls);

  double pull(int k);

  /** Records that coefficient k has changed. */
  void move(int k, double change);
}
