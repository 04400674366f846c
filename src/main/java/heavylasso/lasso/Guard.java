package heavylasso.lasso;

import heavylasso.LossKind;
import heavylasso.Setting;
import heavylasso.data.Design;
import heavylasso.data.RowSource;
import heavylasso.lasso.PathFitter.FittedPath;
import heavylasso.math.Workers;
import heavylasso.robust.RepeatedValue;
import heavylasso.robust.WrongRows;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Fits again without the rows that a fit shows to be wrong, until a fit confirms the rows that it
 * has left out. On a table without wrong rows, that is the first one.
 */
final class Guard {

  /** Cap on the refits. Fits that still disagree by then differ in a few borderline rows. */
  private static final int MAX_FITS = 8;

  /** The Cauchy loss withstands nearly half of the rows. */
  private static final Choices CAUCHY = Choices.DEFAULTS.with(Setting.NU, 1.0);

  private final RowSource source;
  private final Choices settings;
  private final Workers workers;
  private final Consumer<String> progress;
  private final List<Attempt> attempts = new ArrayList<>();
  private @Nullable WrongRows reviewer;
  private @Nullable Design design;

  /** A fit without some rows, and what its review has found. */
  record Attempt(BitSet leftOut, FittedPath path, WrongRows.Verdict verdict) {
    boolean isConfirmed() {
      return verdict.wrong().equals(leftOut);
    }
  }

  Guard(RowSource source, Choices settings, Workers workers, Consumer<String> progress) {
    this.source = source;
    this.settings = settings;
    this.workers = workers;
    this.progress = progress;
  }

  /** Whether the user has asked for one exact objective over all rows. */
  static boolean isOff(Choices settings) {
    LossKind loss = settings.get(Setting.LOSS);
    boolean scaled = loss != LossKind.QUANTILE && loss != LossKind.RANK;
    return settings.get(Setting.FIT_ALL_ROWS)
        || settings.isSquared()
        || settings.isChanged(Setting.QUANTILE)
        || (settings.isChanged(Setting.LAMBDA) && (!scaled || settings.isChanged(Setting.SCALE)));
  }

  /** That of all rows, after {@link #fit}. */
  Design design() {
    return Objects.requireNonNull(design);
  }

  Attempt fit() {
    Attempt attempt = first();
    boolean triedCauchy = false;
    while (true) {
      attempts.add(attempt);
      BitSet next = attempt.verdict.wrong();
      if (attempt.verdict.blurred() && !triedCauchy) {
        triedCauchy = true;
        progress.accept("looking for wrong rows");
        next = without(next, CAUCHY, message -> {}).verdict.wrong();
      } else if (attempt.isConfirmed()) {
        return attempt;
      }
      int earlier = attempts.stream().map(Attempt::leftOut).toList().indexOf(next);
      if (earlier >= 0 || attempts.size() == MAX_FITS) {
        return earlier < 0 ? attempt : settle(attempts.subList(earlier, attempts.size()));
      }
      String rows = "without " + next.cardinality() + " wrong rows, ";
      attempt = without(next, settings, message -> progress.accept(rows + message));
    }
  }

  /**
   * Ends a cycle of refits: takes its first if that is confirmed, else the one that omits most
   * rows.
   */
  private static Attempt settle(List<Attempt> cycle) {
    return cycle.get(0).isConfirmed()
        ? cycle.get(0)
        : Collections.max(cycle, Comparator.comparingInt(attempt -> attempt.leftOut.cardinality()));
  }

  /** It sees no row whose class looks like a code, so that those cannot vouch for each other. */
  private Attempt first() {
    BitSet none = new BitSet();
    Formulation formulation =
        new Formulation(Formulation.design(source.read(none), settings, workers), settings);
    design = formulation.problem().design();
    if (isOff(settings)) {
      return new Attempt(
          none,
          new PathFitter(formulation, settings, workers, progress).fit(),
          WrongRows.Verdict.NONE);
    }
    reviewer =
        new WrongRows(formulation.problem().response(), design.weights(), formulation.leastScale());
    BitSet coded = source.unvouched(RepeatedValue.rowsOfCode(design.data().response()));
    return coded.isEmpty()
        ? reviewed(none, new PathFitter(formulation, settings, workers, progress).fit())
        : without(coded, settings, progress);
  }

  private Attempt without(BitSet leftOut, Choices how, Consumer<String> listener) {
    // The rows are never held twice.
    design = null;
    FittedPath path =
        new PathFitter(
                new Formulation(Formulation.design(source.read(leftOut), how, workers), how),
                how,
                workers,
                listener)
            .fit();
    design = Formulation.design(source.read(new BitSet()), settings, workers);
    return reviewed(leftOut, path);
  }

  private Attempt reviewed(BitSet leftOut, FittedPath path) {
    WrongRows.Verdict verdict =
        Objects.requireNonNull(reviewer)
            .review(
                design(),
                WrongRows.Fit.of(design(), path.line(), leftOut, path.leverage()),
                leftOut);
    return new Attempt(
        leftOut,
        path,
        new WrongRows.Verdict(
            source.unvouched(verdict.wrong()), verdict.blurred(), verdict.scale()));
  }
}
