package heavylasso.testing;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Generated tables whose test rows come after all training rows. The class is y. */
public final class Timelines {
  private static final double[] WEEK = {0, 2, 4, 6, 14, 24, -20};

  /** From a calendar. */
  private static final List<LocalDate> EASTERS =
      Stream.of("2019-04-21", "2020-04-12", "2021-04-04", "2022-04-17", "2023-04-09", "2024-03-31")
          .map(LocalDate::parse)
          .toList();

  private static final LocalDate FIRST_LATER_DAY = LocalDate.of(2024, 1, 1);

  private Timelines() {}

  /**
   * The true value of a day, given its weekday's effect and the days since the training rows ended.
   */
  @FunctionalInterface
  private interface Course {
    double at(LocalDate day, double weekday, int since);
  }

  /**
   * So many rows a day, with a normal noise unless the truth is 0. The part is "special" on some
   * days.
   */
  private static Traps daily(
      Random random,
      int days,
      int later,
      int rowsADay,
      Course course,
      Predicate<LocalDate> special) {
    return Traps.of(
        days * rowsADay,
        later * rowsADay,
        i -> {
          LocalDate day = FIRST_LATER_DAY.plusDays(i / rowsADay - days);
          double truth = course.at(day, WEEK[day.getDayOfWeek().ordinal()], i / rowsADay - days);
          return Traps.row(
              truth,
              truth == 0 ? 0 : truth + 4 * random.nextGaussian(),
              special.test(day) ? "special" : "",
              "day",
              day);
        });
  }

  public static Traps still(Random random) {
    return daily(random, 730, 280, 1, (day, weekday, since) -> 100 + weekday, day -> false);
  }

  public static Traps levelDoubled(Random random, int daysAgo, int rowsADay) {
    return daily(
        random,
        730,
        28,
        rowsADay,
        (day, weekday, since) -> (since < -daysAgo ? 100 : 200) + weekday,
        day -> false);
  }

  /** A level that drifts slowly, and a last row that is ten times too large. */
  public static Traps typoInTheLastRow(Random random) {
    return Traps.of(
        730,
        28,
        i -> {
          LocalDate day = FIRST_LATER_DAY.plusDays(i - 730);
          double truth = 100 + 10 * Math.sin(i / 150.0) + WEEK[day.getDayOfWeek().ordinal()];
          return Traps.row(
              truth, (i == 729 ? 10 : 1) * (truth + 4 * random.nextGaussian()), "", "day", day);
        });
  }

  public static Traps weekendsHalved(Random random) {
    Predicate<LocalDate> weekend = day -> day.getDayOfWeek().ordinal() > 4;
    return daily(
        random,
        730,
        28,
        1,
        (day, weekday, since) -> (200 + weekday) / (since >= -84 && weekend.test(day) ? 2 : 1),
        weekend);
  }

  public static Traps closedOnSundays(Random random) {
    Predicate<LocalDate> sunday = day -> day.getDayOfWeek() == DayOfWeek.SUNDAY;
    return daily(
        random,
        1095,
        56,
        1,
        (day, weekday, since) -> sunday.test(day) ? 0 : (200 + weekday) * (1.1 + since / 3000.0),
        sunday);
  }

  /** Good Friday, Easter Monday and the last Monday of May, beside a yearly wave and a trend. */
  public static Traps movingHolidays(Random random, double trend) {
    Predicate<LocalDate> holiday =
        day ->
            EASTERS.contains(day.plusDays(2))
                || EASTERS.contains(day.minusDays(1))
                || day.equals(
                    day.withMonth(5).with(TemporalAdjusters.lastInMonth(DayOfWeek.MONDAY)));
    return daily(
        random,
        1826,
        366,
        1,
        (day, weekday, since) ->
            200
                + trend * since
                + weekday
                - 20 * Math.cos(day.getDayOfYear() / 58.1)
                - (holiday.test(day) ? 140 : 0),
        holiday);
  }

  /** The table has no weekends. */
  public static Traps lastWorkingDay(Random random) {
    List<LocalDate> days =
        LocalDate.of(2021, 1, 1)
            .datesUntil(LocalDate.of(2025, 1, 9))
            .filter(day -> day.getDayOfWeek().ordinal() < 5)
            .toList();
    return Traps.of(
        781,
        262,
        i -> {
          boolean isLast = days.get(i + 1).getMonth() != days.get(i).getMonth();
          double truth = 100 + WEEK[days.get(i).getDayOfWeek().ordinal()] + (isLast ? 80 : 0);
          return Traps.row(
              truth,
              truth + 4 * random.nextGaussian(),
              isLast ? "special" : "",
              "day",
              days.get(i));
        });
  }

  public static Traps recordDecember(Random random) {
    return Traps.of(
        59,
        1,
        i -> {
          double truth = 1000 + 20 * i + (i % 12 == 11 ? 800 : 0);
          return Traps.row(
              truth,
              truth + 20 * random.nextGaussian(),
              "",
              "month",
              LocalDate.of(2020, 1, 1).plusMonths(i));
        });
  }

  /** Eight products, each of which grows or shrinks by its own share a month. */
  public static Traps ownGrowth(Random random) {
    double[] rates = random.doubles(8, -0.02, 0.025).toArray();
    return Traps.of(
        480,
        96,
        i -> {
          int month = i / 8;
          double truth =
              20
                  * Math.exp(
                      0.8 * (i % 8) + rates[i % 8] * month + 0.2 * Math.sin(month * Math.PI / 6));
          return Traps.row(
              truth,
              truth * Math.exp(0.03 * random.nextGaussian()),
              "",
              "month",
              LocalDate.of(2019, 1, 1).plusMonths(month),
              "product",
              "item " + i % 8);
        });
  }

  /**
   * Random walks and a price. The truth is what can be known at the end of training. The parts are
   * "near", the next three days, and "far", the last ten.
   */
  public static Traps driftingShops(Random random, int shops, int days) {
    double[] levels = random.doubles(shops, 500, 1000).toArray();
    double[] known = levels.clone();
    return Traps.of(
        shops * days,
        shops * 40,
        i -> {
          int since = i / shops - days;
          double price = random.nextDouble(8, 12);
          levels[i % shops] += 3 * random.nextGaussian();
          known[i % shops] = since < 0 ? levels[i % shops] : known[i % shops];
          return Traps.row(
              known[i % shops] - 10 * price,
              levels[i % shops] - 10 * price + 5 * random.nextGaussian(),
              since < 3 ? "near" : since >= 30 ? "far" : "",
              "day",
              FIRST_LATER_DAY.plusDays(since),
              "shop",
              "shop " + i % shops,
              "price",
              price);
        });
  }

  /**
   * Twenty parts that are sold now and then. Half of them have tripled in the last year, and the
   * others have fallen to a third.
   */
  public static Traps rareSales(Random random) {
    return Traps.of(
        20 * 150,
        20 * 10,
        i -> {
          int week = i / 20;
          double mean =
              (0.5 + i % 5 / 4.0)
                  * Math.pow(
                      3, (i % 2 == 0 ? 1 : -1) * Math.max(0, Math.min(1, (week - 90) / 30.0)));
          return Traps.row(
              mean,
              Outcomes.poisson(random, mean),
              "",
              "week",
              FIRST_LATER_DAY.plusWeeks(week - 150),
              "part",
              "part " + i % 20);
        });
  }

  /** Ten customers a day, whose chance of a 1 has risen from 0.2 to 0.6 a month ago. */
  public static Traps risingChance(Random random) {
    return Traps.of(
        4000,
        200,
        i -> {
          double chance = i < 3700 ? 0.2 : 0.6;
          return Traps.row(
              chance,
              random.nextDouble() < chance ? 1 : 0,
              "",
              "day",
              FIRST_LATER_DAY.plusDays(i / 10 - 400),
              "age",
              random.nextDouble(18, 80));
        });
  }
}
