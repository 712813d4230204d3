/** Which plan to advise and to write, and everything that is shown beside it. */
@NullMarked
package dev.partita.analysis.internal.planning;

import org.jspecify.annotations.NullMarked;
