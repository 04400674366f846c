package heavylasso.lasso;

import heavylasso.confidence.Estimate;

/**
 * The debiased estimate of one coefficient.
 *
 * @param name that of its term; empty for one that training never saw
 */
public record Finding(String name, Estimate estimate) {}
