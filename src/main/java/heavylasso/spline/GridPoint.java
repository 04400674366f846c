package heavylasso.spline;

/**
 * A value of an attribute at which its partial dependence is tabulated.
 *
 * @param label empty for a number
 * @param number NaN for a label
 * @param share of the training rows that have this value, or lie nearest to it
 */
public record GridPoint(String label, double number, float share) {}
