package dev.partita.pooling;

import dev.partita.problem.Partition;

/**
 * Pools that no others beat on both counts: any that find more positives take more tests.
 *
 * @param pools their sizes
 * @param expectedTests the mean number of tests for a batch
 * @param sensitivity the share of positives that they find
 */
public record EfficientPlan(Partition pools, double expectedTests, double sensitivity) {}
