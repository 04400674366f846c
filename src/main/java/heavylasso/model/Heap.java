package heavylasso.model;

/** Refuses early what would outgrow the heap. */
public final class Heap {
  private Heap() {}

  /** For a fit by passes that needs so many bytes. The words say what the table has. */
  public static void require(long bytes, String columns) {
    long needed = bytes >> 20;
    long limit = Runtime.getRuntime().maxMemory() >> 20;
    if (needed > limit) {
      throw new IllegalArgumentException(
          "The table has "
              + columns
              + ". A fit by passes needs about "
              + needed
              + " MB for so many, and Java may use "
              + limit
              + " MB. Start Java with -Xmx"
              + (needed + needed / 2)
              + "m, or remove attributes.");
    }
  }
}
