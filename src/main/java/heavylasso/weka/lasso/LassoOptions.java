package heavylasso.weka.lasso;

import heavylasso.LassoSettings;
import heavylasso.Selection;
import heavylasso.Setting;
import heavylasso.weka.option.SchemeOption;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;

/** The options of the lasso schemes that are more than a {@link Setting}. */
public final class LassoOptions {
  public static final SchemeOption<Selection> SELECTION =
      SchemeOption.word(
          Setting.SELECTION,
          List.copyOf(EnumSet.complementOf(EnumSet.of(Selection.PIVOTAL))),
          Selection.BIC,
          Setting.SELECTION.help() + " RankLasso also has pivotal.");
  public static final SchemeOption<Selection> RANK_SELECTION =
      SchemeOption.word(
          Setting.SELECTION,
          List.of(Selection.values()),
          Selection.PIVOTAL,
          Setting.SELECTION.help()
              + " pivotal needs no tuning, and keeps only what stands clearly above the noise.");
  public static final SchemeOption<Boolean> PRINT_PATH =
      new SchemeOption<>(
          "print-path",
          "",
          "List lambda, model size, sigma, nu and the criterion for every lambda that was fitted.",
          "on or off",
          false,
          Boolean::valueOf,
          String::valueOf,
          null);
  public static final SchemeOption<String> UNPENALIZED =
      new SchemeOption<>(
          "unpenalized",
          "<range>",
          "Attributes that are always kept and never shrunk, counted from 1, such as 1,3-5.",
          "a range of attribute numbers such as 1,3-5 or first-3",
          "",
          LassoOptions::range,
          text -> text,
          null);

  private LassoOptions() {}

  /** The options of a scheme: the settings that it has properties for, and these. */
  public static List<SchemeOption<?>> of(Class<?> scheme, SchemeOption<Selection> selection) {
    List<SchemeOption<?>> all = new ArrayList<>();
    for (SchemeOption<?> option : SchemeOption.ofProperties(scheme)) {
      if (option.isFor(Setting.NO_STANDARDIZE)) {
        all.add(PRINT_PATH);
      } else if (option.isFor(Setting.PENALTY_FACTORS)) {
        all.add(UNPENALIZED);
      }
      all.add(option.isFor(Setting.SELECTION) ? selection : option);
    }
    return List.copyOf(all);
  }

  private static String range(String text) {
    return LassoSettings.defaults().with(Setting.INCREASING, text).get(Setting.INCREASING);
  }
}
