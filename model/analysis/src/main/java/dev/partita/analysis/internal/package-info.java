/**
 * What the analysis shares with the other modules: phrases for people, and small rules about plans
 * and histories.
 */
@NullMarked
package dev.partita.analysis.internal;

import org.jspecify.annotations.NullMarked;
