/** Pooled testing: from a distribution to a cost for each pool size, and on to a plan. */
@NullMarked
package dev.partita.pooling;

import org.jspecify.annotations.NullMarked;
