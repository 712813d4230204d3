/** Loading third parties' backends. */
@NullMarked
package dev.partita.cli.plugin;

import org.jspecify.annotations.NullMarked;
