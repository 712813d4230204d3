/** Fitting and comparing models of a history, and testing pooling strategies on it. */
@NullMarked
package dev.partita.analysis;

import org.jspecify.annotations.NullMarked;
