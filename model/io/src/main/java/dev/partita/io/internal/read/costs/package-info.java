/** Cost tables and knapsack files. */
@NullMarked
package dev.partita.io.internal.read.costs;

import org.jspecify.annotations.NullMarked;
