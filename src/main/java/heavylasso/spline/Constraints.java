package heavylasso.spline;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.table.Attribute;
import heavylasso.table.Feature;
import heavylasso.table.RowRoles;
import heavylasso.table.Schema;
import heavylasso.text.Display;
import heavylasso.text.Ranges;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What the user has ruled out, for each column.
 *
 * @param directions 1 if its effect may only rise, -1 if it may only fall, and otherwise 0
 * @param straight the amounts that may not bend
 * @param alone those that enter no interaction
 * @param exposure the one that enters no term at all, or -1
 */
@SuppressWarnings("ArrayRecordComponent")
record Constraints(int[] directions, BitSet straight, BitSet alone, int exposure) {
  static Constraints of(LassoSettings settings, Schema schema, List<Feature> features) {
    BitSet rising = ordered(settings, Setting.INCREASING, schema, features);
    BitSet falling = ordered(settings, Setting.DECREASING, schema, features);
    BitSet linear = ordered(settings, Setting.LINEAR, schema, features);
    BitSet single = named(settings, Setting.NO_INTERACTIONS, schema);
    rising.stream()
        .filter(falling::get)
        .findFirst()
        .ifPresent(
            both -> {
              throw new IllegalArgumentException(
                  "Attribute "
                      + (both + 1)
                      + " is in both -increasing and -decreasing. Take it out of one.");
            });
    RowRoles roles = RowRoles.of(schema, settings);
    int exposure =
        features.stream()
            .filter(some -> roles.isExposure(some.attribute().index()))
            .mapToInt(Feature::column)
            .findFirst()
            .orElse(-1);
    Constraints constraints =
        new Constraints(new int[features.size()], new BitSet(), new BitSet(), exposure);
    for (int j = 0; j < features.size(); j++) {
      int attribute = features.get(j).attribute().index();
      boolean isAmount = features.get(j).isAmount();
      constraints.directions[j] =
          !isAmount ? 0 : rising.get(attribute) ? 1 : falling.get(attribute) ? -1 : 0;
      constraints.straight.set(j, isAmount && linear.get(attribute));
      constraints.alone.set(j, single.get(attribute) || constraints.straight.get(j));
    }
    return constraints;
  }

  Constraints withStraight(IntPredicate more) {
    BitSet all = (BitSet) straight.clone();
    IntStream.range(0, directions.length).filter(more).forEach(all::set);
    return new Constraints(directions, all, alone, exposure);
  }

  private static BitSet named(LassoSettings settings, Setting<String> setting, Schema schema) {
    return Ranges.listed(setting.toString(), settings.get(setting), schema.names());
  }

  private static BitSet ordered(
      LassoSettings settings, Setting<String> setting, Schema schema, List<Feature> features) {
    BitSet named = named(settings, setting, schema);
    for (Feature feature : features) {
      Attribute attribute = feature.attribute();
      if (feature.role() == Feature.Role.LABEL && named.get(attribute.index())) {
        throw new IllegalArgumentException(
            setting
                + " names attribute "
                + (attribute.index() + 1)
                + ", "
                + Display.quoted(attribute.name())
                + ", whose labels have no order. Take it out of the range, or make it numeric.");
      }
    }
    return named;
  }
}
