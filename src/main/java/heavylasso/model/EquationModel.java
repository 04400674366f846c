package heavylasso.model;

import heavylasso.table.Attribute;
import heavylasso.table.Row;
import java.util.List;

/** A model that predicts by one linear equation. */
public interface EquationModel extends FittedModel {
  LinearModel equation();

  @Override
  default String className() {
    return equation().className();
  }

  @Override
  default double predict(Row row) {
    return equation().predict(row);
  }

  @Override
  default String treatmentOfUnseen(Attribute input) {
    return equation().treatmentOfUnseen(input);
  }

  @Override
  default List<Influence> influences() {
    return equation().influences();
  }

  @Override
  default Contributions explain(Row row) {
    return equation().explain(row);
  }
}
