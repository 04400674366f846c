package heavylasso.weka.scheme;

import heavylasso.model.Background;
import heavylasso.model.Model;
import heavylasso.report.Table;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One fit to instances: the model to keep, and the detail that only its makers may want.
 *
 * @param path a row for each lambda; null for a kind of model that has none
 * @param <M> the trained model
 */
public record Training<M extends Model>(
    M model, Background background, RowFits rows, @Nullable Supplier<Table> path) {}
