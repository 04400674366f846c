package heavylasso.data;

import heavylasso.math.Limits;
import heavylasso.math.Order;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Deals rows into folds, stratified by the response. The folds do not depend on the order of the
 * rows, and copies of a row stay together, so that none is tested against itself.
 */
public final class Folds {

  private final int[] foldOfRow;
  private final int count;

  public Folds(Design design, double[] response, int wanted, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] fingerprints = Fingerprints.of(design);
    int[] order = order(response, fingerprints);
    foldOfRow = new int[response.length];
    int[] deck = IntStream.range(0, Math.min(wanted, response.length)).toArray();
    int distinct = 0;
    for (int at = 0; at < order.length; at++) {
      int row = order[at];
      int before = order[Math.max(0, at - 1)];
      boolean copy =
          at > 0
              && response[row] == response[before]
              && Math.abs(fingerprints[row] - fingerprints[before]) < Limits.TIE;
      foldOfRow[row] = copy ? foldOfRow[before] : deal(deck, distinct++, random);
    }
    int[] used = Arrays.stream(foldOfRow).distinct().sorted().toArray();
    Arrays.setAll(foldOfRow, row -> Arrays.binarySearch(used, foldOfRow[row]));
    count = used.length;
  }

  /** The rows in an order that does not depend on the order in which they came. */
  public static int[] canonicalOrder(Design design, double[] response) {
    return order(response, Fingerprints.of(design));
  }

  private static int[] order(double[] response, double[] fingerprints) {
    int[] order = Order.ascending(fingerprints);
    Order.sort(order, response);
    return order;
  }

  /** Draws from a deck that is shuffled anew each time it runs out. */
  private static int deal(int[] deck, int dealt, SplittableRandom random) {
    int place = dealt % deck.length;
    int other = random.nextInt(place, deck.length);
    int card = deck[other];
    deck[other] = deck[place];
    deck[place] = card;
    return card;
  }

  /** The number of folds, which is less than was asked for if there are few distinct rows. */
  public int count() {
    return count;
  }

  public int of(int row) {
    return foldOfRow[row];
  }
}
