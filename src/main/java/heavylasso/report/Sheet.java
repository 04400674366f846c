package heavylasso.report;

/** The size at which plots are drawn, in points. */
public enum Sheet {
  WIDE(900, 580, 32, 25),

  /** For a phone, on which a wide plot's letters would be too small. */
  NARROW(360, 420, 20, 12);

  public final int width;
  public final int height;

  /** The most letters in a name beside an axis, and the most such names. */
  final int letters;

  final int names;

  Sheet(int width, int height, int letters, int names) {
    this.letters = letters;
    this.names = names;
    this.width = width;
    this.height = height;
  }
}
