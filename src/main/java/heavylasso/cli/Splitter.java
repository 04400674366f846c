package heavylasso.cli;

import heavylasso.LassoSettings;
import heavylasso.data.Folds;
import heavylasso.data.Splits;
import heavylasso.table.MemoryTable;
import heavylasso.table.RowRoles;
import heavylasso.text.Display;
import heavylasso.weka.InstancesTable;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weka.core.Instances;

/**
 * Parts Weka's instances into some to train on and some to test on, as -group-by and -order-by ask,
 * and else as Weka does.
 */
final class Splitter {
  private final Instances data;
  private final RowRoles roles;
  private final Splits splits;

  /**
   * The test rows have the weights of -weight-by. A scheme of ours finds those of training by
   * itself.
   */
  record Split(Instances training, Instances test) {}

  Splitter(Instances data, LassoSettings settings) {
    this.data = data;
    InstancesTable table = new InstancesTable(data);
    roles = RowRoles.of(table, settings);
    splits = roles.splits(table);
  }

  RowRoles roles() {
    return roles;
  }

  /** How it splits, to follow a word such as "cross-validation"; empty for Weka's way. */
  String manner() {
    return (roles.group() == null || !splits.isGrouped()
            ? ""
            : " by " + Display.name(roles.group().name()))
        + (roles.order() == null || !splits.isOrdered()
            ? ""
            : " in order of " + Display.name(roles.order().name()));
  }

  /** Rows of the same header, with the weights of -weight-by. */
  Instances weighted(Instances rows) {
    if (roles.weight() == null) {
      return rows;
    }
    MemoryTable table = roles.weighted(new InstancesTable(rows));
    Instances copy = new Instances(rows);
    IntStream.range(0, copy.size()).forEach(i -> copy.get(i).setWeight(table.row(i).weight()));
    return copy;
  }

  /**
   * Each fold is made when it is asked for, and they must be asked for in order. There may be fewer
   * than were wanted.
   */
  List<Supplier<Split>> folds(int wanted, long seed) {
    if (splits.isRandom()) {
      Random random = new Random(seed);
      Instances shuffled = new Instances(data);
      shuffled.randomize(random);
      if (shuffled.classAttribute().isNominal()) {
        shuffled.stratify(wanted);
      }
      return IntStream.range(0, wanted)
          .<Supplier<Split>>mapToObj(
              fold ->
                  () ->
                      new Split(
                          shuffled.trainCV(wanted, fold, random),
                          weighted(shuffled.testCV(wanted, fold))))
          .toList();
    }
    Folds folds = new Folds(splits, wanted, seed);
    if (folds.count() == 0) {
      throw new IllegalArgumentException(
          "No later rows of new groups can be held out. Use only one of -group-by and -order-by.");
    }
    return IntStream.range(0, folds.count())
        .<Supplier<Split>>mapToObj(
            fold -> () -> split(i -> folds.trains(fold, i), i -> folds.of(i) == fold))
        .toList();
  }

  /**
   * Trains on about a share of the rows. With groups and an order, rows that are in training by
   * only one of them are left out.
   */
  Split holdOut(double share, long seed, boolean preserveOrder) {
    if (splits.isRandom()) {
      Instances rows = new Instances(data);
      if (!preserveOrder) {
        rows.randomize(new Random(seed));
      }
      int size = (int) Math.round(rows.size() * share);
      return new Split(
          new Instances(rows, 0, size), weighted(new Instances(rows, size, rows.size() - size)));
    }
    double[] draws = new Random(seed).doubles(splits.groups().length).toArray();
    List<IntPredicate> earlier =
        Stream.of(
                Arrays.stream(splits.groups()).map(group -> draws[(int) group]).toArray(),
                splits.times())
            .filter(keys -> keys.length > 0)
            .map(keys -> upTo(keys, share))
            .toList();
    return split(
        i -> earlier.stream().allMatch(side -> side.test(i)),
        i -> earlier.stream().noneMatch(side -> side.test(i)));
  }

  /**
   * The rows up to a quantile of the keys, with those of the least key and without those of the
   * greatest.
   */
  private static IntPredicate upTo(double[] keys, double share) {
    double[] sorted = Arrays.stream(keys).sorted().toArray();
    double last = sorted[(int) Math.max(0, Math.round(share * keys.length) - 1)];
    return i -> keys[i] <= last && keys[i] < sorted[keys.length - 1];
  }

  private Split split(IntPredicate trains, IntPredicate tests) {
    return new Split(rows(trains), weighted(rows(tests)));
  }

  private Instances rows(IntPredicate wanted) {
    Instances some = new Instances(data, 0);
    IntStream.range(0, data.size()).filter(wanted).forEach(i -> some.add(data.get(i)));
    return some;
  }
}
