/** Symmetric (exchangeable) distributions of binary results. */
@NullMarked
package dev.partita.distribution;

import org.jspecify.annotations.NullMarked;
