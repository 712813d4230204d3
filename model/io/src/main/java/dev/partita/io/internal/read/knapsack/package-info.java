/** Reads the knapsack files of the literature. */
@NullMarked
package dev.partita.io.internal.read.knapsack;

import org.jspecify.annotations.NullMarked;
