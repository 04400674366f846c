package heavylasso.solver;

/** A change of a few coefficients at once, by their positions in the working set. */
final class Direction {
  final int[] positions;
  final double[] amounts;
  int size;

  Direction(int capacity) {
    positions = new int[capacity];
    amounts = new double[capacity];
  }

  void start(int position) {
    size = 0;
    add(position, 1);
  }

  void add(int position, double amount) {
    positions[size] = position;
    amounts[size++] = amount;
  }
}
