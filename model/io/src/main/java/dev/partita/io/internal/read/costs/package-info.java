/** Tables of items with their sizes and costs. */
@NullMarked
package dev.partita.io.internal.read.costs;

import org.jspecify.annotations.NullMarked;
