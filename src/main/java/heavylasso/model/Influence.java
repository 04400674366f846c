package heavylasso.model;

import heavylasso.table.Attribute;

/**
 * How much an attribute matters to a model.
 *
 * @param size the standard deviation of what it adds to the predictions, in the class's units
 * @param direction 1 if more of it raises the prediction, -1 if that lowers it, and otherwise 0
 */
public record Influence(Attribute input, double size, int direction) {}
