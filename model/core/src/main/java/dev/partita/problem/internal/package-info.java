/** What the modules share about problems, and users do not need. */
@NullMarked
package dev.partita.problem.internal;

import org.jspecify.annotations.NullMarked;
