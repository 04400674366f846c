package heavylasso.spline;

import heavylasso.mixed.RandomEffect;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The final surface with what each row says of it. All values are standardised.
 *
 * @param heldOut the held-out rows, with those that were set aside in the end
 * @param own the values of the surface
 * @param fitted the same, but a held-out row has that of a fit which it has neither trained nor
 *     chosen
 */
@SuppressWarnings("ArrayRecordComponent")
record FinalFit(
    CrossValidation validation,
    ValidatedFit selected,
    Surface surface,
    RowSubset trusted,
    RowSubset heldOut,
    RowSubset trustedHeldOut,
    double[] own,
    double[] fitted) {
  static FinalFit of(
      CrossValidation validation, Choice choice, Surface surface, RowSubset trusted) {
    double[] weights = validation.basis.weights();
    RowSubset heldOut = RowSubset.of(weights, validation::isHeldOut);
    double[] own = validation.basis.values(surface);
    double[] fitted = validation.unbiased(choice);
    Arrays.setAll(fitted, i -> heldOut.contains(i) ? fitted[i] : own[i]);
    return new FinalFit(
        validation,
        choice.best(),
        new Surface(
            surface.intercept(),
            surface.terms(),
            surface.tables().stream().map(RandomEffect::forNewCells).toList()),
        trusted,
        heldOut,
        RowSubset.of(weights, i -> heldOut.contains(i) && trusted.contains(i)),
        own,
        fitted);
  }

  Basis basis() {
    return validation.basis;
  }

  TransformedResponse scaled() {
    return selected.scaled();
  }

  /** For each held-out row, on the transformed scale: see {@link Surface#errorOfTables}. */
  double[] errorsOfTables() {
    return IntStream.range(0, own.length)
        .mapToDouble(
            i ->
                heldOut.contains(i)
                    ? scaled().unit
                        * selected
                            .surfaces()
                            .get(validation.foldOf(i))
                            .errorOfTables(basis().row(i))
                    : 0)
        .toArray();
  }
}
