package heavylasso.form;

import static heavylasso.form.Expression.Operator.DIFFERENCE;
import static heavylasso.form.Expression.Operator.LOG;
import static heavylasso.form.Expression.Operator.QUOTIENT;
import static heavylasso.form.Expression.Operator.SUM;

import heavylasso.table.Attribute;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What {@link Regression#explain} computes before it holds the sum within its limits, as
 * expressions.
 */
public final class Parts {
  private Parts() {}

  /** The baseline, and then the part of each column. */
  public static List<Expression.Named> of(Regression form) {
    double baseline = form.intercept() + form.link().shift();
    Map<String, List<Expression>> parts = new LinkedHashMap<>();
    for (Term term : form.allTerms().toList()) {
      baseline += term.usual();
      List<Attribute> own = form.attributes(term);
      List<String> names =
          term instanceof LevelTerm
              ? List.of(LevelTerm.name(own.get(0)))
              : own.stream().map(input -> input.whole().name()).toList();
      Expression part = DIFFERENCE.of(form.expression(term), Expression.of(term.usual()));
      Expression share = names.size() == 1 ? part : QUOTIENT.of(part, Expression.of(names.size()));
      names.forEach(name -> parts.computeIfAbsent(name, same -> new ArrayList<>()).add(share));
    }
    form.exposure()
        .ifPresent(input -> parts.put(input.name(), List.of(LOG.of(new Expression.Input(input)))));
    List<Expression.Named> all =
        new ArrayList<>(List.of(new Expression.Named("baseline", Expression.of(baseline))));
    parts.forEach(
        (name, shares) -> all.add(new Expression.Named(name, new Expression.Call(SUM, shares))));
    return all;
  }
}
