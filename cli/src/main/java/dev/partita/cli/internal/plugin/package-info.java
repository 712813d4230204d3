/** Loading third parties' backends. */
@NullMarked
package dev.partita.cli.internal.plugin;

import org.jspecify.annotations.NullMarked;
