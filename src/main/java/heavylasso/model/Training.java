package heavylasso.model;

import heavylasso.text.TextTable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One fit: the model to keep, and the detail that is only of use straight after it.
 *
 * @param rows null after a fit by passes
 * @param path a row for each lambda; null for a learner that has no path
 * @param <M> the model
 */
public record Training<M extends FittedModel>(
    M model, TrainingSchema schema, @Nullable RowFits rows, @Nullable Supplier<TextTable> path) {}
