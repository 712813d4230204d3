/** What the order of results within a batch shows. */
@NullMarked
package dev.partita.analysis.internal.order;

import org.jspecify.annotations.NullMarked;
