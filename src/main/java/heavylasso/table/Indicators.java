package heavylasso.table;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.tuning.SplineTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The features of an attribute of labels: an indicator for each label and for gaps, and for
 * HeavySplines the level.
 */
final class Indicators {
  private Indicators() {}

  /** Their columns are numbered from the first on. */
  static List<Feature> of(
      Attribute declared, Levels levels, int first, EncodingStyle style, LassoSettings settings) {
    List<Feature> features = new ArrayList<>();
    int[] seen = levels.seen();
    Stream<String> labels = Arrays.stream(seen).mapToObj(levels::label);
    // A level is an index into these labels, which a saved model holds in sorted order.
    Attribute attribute =
        new Attribute(
            declared.index(),
            declared.name(),
            Attribute.Kind.LABEL,
            style == EncodingStyle.SPLINES ? labels.sorted().toList() : labels.toList());
    boolean centred = !settings.get(Setting.NO_INTERCEPT);
    boolean gapIsLabel = levels.hasGaps() && style == EncodingStyle.LINEAR;
    int fill = gapIsLabel ? -1 : levels.mode();
    // A new label is one more rare one; where none is rare, it is likelier a typing error.
    boolean unseenIsMissing = levels.rare().size() < 2;
    // Of two labels, the first says nothing that the second does not.
    boolean skipsFirst =
        seen.length == (gapIsLabel ? 1 : 2) && centred && !settings.get(Setting.NON_NEGATIVE);
    int[] indicated =
        style == EncodingStyle.SPLINES ? levels.commonest(SplineTuning.MAX_INDICATORS) : seen;
    for (int k = skipsFirst ? 1 : 0; k < indicated.length; k++) {
      int level = indicated[k];
      double offset =
          centred && levels.isMajority(levels.count(level) + (level == fill ? levels.missing() : 0))
              ? -1
              : 0;
      features.add(
          new Feature(
              first + features.size(),
              attribute,
              Feature.Role.LABEL,
              levels.label(level),
              offset,
              offset + (level == fill ? 1 : 0),
              unseenIsMissing));
    }
    if (levels.hasGaps()) {
      double offset = gapIsLabel && centred && levels.isMajority(levels.missing()) ? -1 : 0;
      features.add(
          new Feature(
              first + features.size(),
              attribute,
              Feature.Role.GAP,
              "",
              offset,
              offset + 1,
              unseenIsMissing));
    }
    if (style == EncodingStyle.SPLINES && seen.length > 1) {
      double ofGap = levels.hasGaps() ? seen.length : attribute.indexOf(levels.commonest());
      features.add(
          new Feature(
              first + features.size(),
              attribute,
              Feature.Role.LEVEL,
              "",
              0,
              ofGap,
              unseenIsMissing));
    }
    return features;
  }
}
