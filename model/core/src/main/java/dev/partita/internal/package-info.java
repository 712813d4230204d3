/** What the modules share about problems and distributions, and users do not need. */
@NullMarked
package dev.partita.internal;

import org.jspecify.annotations.NullMarked;
