/** Rules about planners that advice and planning share. */
@NullMarked
package dev.partita.analysis.internal.planner;

import org.jspecify.annotations.NullMarked;
