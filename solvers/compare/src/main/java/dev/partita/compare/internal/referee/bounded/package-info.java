/**
 * The bounded referee: a search of what the LP's reduced costs leave. It shares no code with {@code
 * dp}, but it does share that argument, so one flaw in the argument could mislead both.
 */
@NullMarked
package dev.partita.compare.internal.referee.bounded;

import org.jspecify.annotations.NullMarked;
