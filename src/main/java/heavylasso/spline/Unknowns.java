package heavylasso.spline;

import heavylasso.form.Product;
import heavylasso.mixed.CellSet;
import java.io.Serializable;
import java.util.List;

/**
 * The terms of an additive predictor, with their present values.
 *
 * @param products the constant is last
 * @param effects those of the cells, table after table
 */
@SuppressWarnings("ArrayRecordComponent")
record Unknowns(
    List<Product> products, double[] coefficients, List<CellSet> tables, double[] effects)
    implements Serializable {}
