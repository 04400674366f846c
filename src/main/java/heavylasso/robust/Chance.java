package heavylasso.robust;

/** How unlikely a count is. Evidence is the negative logarithm of a probability. */
final class Chance {
  /** What chance would bring about in fewer than this share of tables is taken to be real. */
  static final double LEVEL = 0.01;

  /** Wrong rows that pass for a group become a term, so a group must be this much less likely. */
  static final double CAUTION = 100;

  private Chance() {}

  /** The evidence that the best of so many tries needs. */
  static double needed(double tries) {
    return Math.log(tries / LEVEL);
  }

  /** The evidence in so many hits or more, by Chernoff's bound on the binomial tail. */
  static double evidence(double hits, double misses, double rate) {
    double share = hits / (hits + misses);
    if (!(share > rate)) {
      return 0;
    }
    double fromMisses = share < 1 ? misses * Math.log((1 - share) / (1 - rate)) : 0;
    return hits * Math.log(share / rate) + fromMisses;
  }
}
