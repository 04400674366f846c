package heavylasso;

/** What a coefficient costs. */
public enum PenaltyKind {
  /** The absolute value. */
  LASSO,
  /** The absolute value, weighted against columns that a first lasso found weak. */
  ADAPTIVE,
  /** The minimax concave penalty, which leaves large coefficients unshrunk. */
  MCP,
  /** The smoothly clipped absolute deviation, which leaves large coefficients unshrunk. */
  SCAD
}
