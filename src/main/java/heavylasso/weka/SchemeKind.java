package heavylasso.weka;

import heavylasso.CalendarKind;
import heavylasso.LossKind;
import heavylasso.Selection;
import heavylasso.Setting;
import heavylasso.model.FittedModel;
import heavylasso.scheme.ModelKind;
import heavylasso.scheme.SchemeOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What sets one Weka scheme apart from the others.
 *
 * @param options its table of options
 * @param <M> the model
 */
public record SchemeKind<M extends FittedModel>(
    ModelKind<M> model, LossKind loss, List<SchemeOption<?>> options) {
  private static final SchemeOption<Selection> SELECTION =
      SchemeOption.word(
          Setting.SELECTION,
          List.copyOf(EnumSet.complementOf(EnumSet.of(Selection.PIVOTAL))),
          Selection.BIC,
          () -> Setting.SELECTION.help() + " RankLasso also has pivotal.");

  private static final SchemeOption<Selection> RANK_SELECTION =
      SchemeOption.word(
          Setting.SELECTION,
          List.of(Selection.values()),
          Selection.PIVOTAL,
          () ->
              Setting.SELECTION.help()
                  + " pivotal needs no tuning, and keeps only what stands clearly above the"
                  + " noise.");

  /** A scheme has an option for each setting for which its class has a bean property. */
  public static <M extends FittedModel> SchemeKind<M> of(
      Class<?> scheme, ModelKind<M> model, LossKind loss) {
    Set<String> methods =
        Arrays.stream(scheme.getMethods())
            .map(method -> method.getName().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    List<SchemeOption<?>> options = new ArrayList<>();
    for (Setting<?> setting : Setting.values()) {
      if (methods.contains(
          "set" + (setting.equals(Setting.SEED) ? "seed" : setting.name().replace("-", "")))) {
        options.add(
            setting.equals(Setting.SELECTION)
                ? selection(loss)
                : setting.equals(Setting.CALENDAR) ? calendar(model) : SchemeOption.of(setting));
      }
    }
    return new SchemeKind<>(model, loss, List.copyOf(options));
  }

  static SchemeOption<CalendarKind> calendar(ModelKind<?> model) {
    return SchemeOption.word(
        Setting.CALENDAR,
        List.of(CalendarKind.AUTO, CalendarKind.NONE),
        model.isSplines() ? CalendarKind.AUTO : CalendarKind.NONE,
        Setting.CALENDAR::help);
  }

  /** Only the rank loss has the pivotal rule, which is its default. */
  static SchemeOption<Selection> selection(LossKind loss) {
    return loss == LossKind.RANK ? RANK_SELECTION : SELECTION;
  }
}
