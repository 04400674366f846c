package heavylasso.model;

import heavylasso.form.Contributions;
import heavylasso.form.Influence;
import heavylasso.form.LabelTerm;
import heavylasso.form.LinearTerm;
import heavylasso.form.Outcome;
import heavylasso.form.Regression;
import heavylasso.form.ResponseTransform;
import heavylasso.math.Interval;
import heavylasso.table.Attribute;
import heavylasso.table.Row;
import heavylasso.text.Display;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A model that answers from the fitted form. What a scheme adds is only the story of its fit. */
public interface RegressionModel extends FittedModel {
  Regression form();

  @Override
  default String className() {
    return form().className();
  }

  @Override
  default List<Attribute> inputs() {
    return form().encoding().attributes();
  }

  @Override
  default IntStream usedAttributes() {
    return form().features().stream().mapToInt(feature -> feature.attribute().index()).distinct();
  }

  @Override
  default double predict(Row row) {
    return form().predict(row);
  }

  @Override
  default double quantile(Row row, double probability, double deviation) {
    return form().quantile(row, probability, deviation);
  }

  @Override
  default Contributions explain(Row row) {
    return form().explain(row);
  }

  @Override
  default List<Attribute> mended(Row row) {
    return List.copyOf(form().mended(row).keySet());
  }

  @Override
  default List<Influence> influences() {
    return form().influences();
  }

  @Override
  default String treatmentOfUnseen(Attribute input) {
    for (LabelTerm term : form().terms(LabelTerm.class)) {
      if (form().attributes(term).contains(input)) {
        return term.unseen() == term.missing()
            ? "as missing"
            : term.unseen() == term.usual() ? "like the commonest label" : "like the rare labels";
      }
    }
    return form().features().stream()
            .anyMatch(some -> some.attribute().equals(input) && !some.unseenIsMissing())
        ? "as none of the known labels"
        : "as missing";
  }

  @Override
  default String explained(String prediction) {
    ResponseTransform transform = form().link().transform();
    return switch (transform.kind()) {
      case LOG ->
          "log("
              + prediction
              + (transform.offset() == 0 ? "" : " + " + Display.exact(transform.offset()))
              + ")";
      case SQRT -> "sqrt(" + prediction + ")";
      case LOGIT -> {
        Interval two = form().link().limits();
        yield "logit("
            + (outcome().hasLabels()
                ? outcome().heading(1)
                : two.equals(new Interval(0, 1))
                    ? prediction
                    : "("
                        + prediction
                        + " - "
                        + Display.exact(two.low())
                        + ") / "
                        + Display.exact(two.high() - two.low()))
            + ")";
      }
      case NONE, AUTO -> prediction;
    };
  }

  @Override
  default double inOriginalUnits(double sum) {
    return form().link().original(sum);
  }

  @Override
  default Outcome outcome() {
    return form().outcome();
  }

  @Override
  default Optional<Attribute> exposure() {
    return form().exposure();
  }

  /** What a missing value adds to a linear model's prediction, by the name of its attribute. */
  default Map<String, Double> missingEffects() {
    Map<String, Double> effects = new LinkedHashMap<>();
    form()
        .terms(LinearTerm.class)
        .forEach(term -> effects.put(form().attributes(term).get(0).name(), term.missing()));
    return Collections.unmodifiableMap(effects);
  }
}
