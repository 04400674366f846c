package heavylasso;

/** What instance weights stand for. */
public enum WeightKind {
  /** Counts, unless they average below 1, or average over 10 and are not all whole numbers. */
  AUTO,
  /** Numbers of rows: 2 acts as a repeated row. */
  COUNTS,
  /** Only their ratios matter, so they are scaled to a mean of 1. */
  RELATIVE
}
