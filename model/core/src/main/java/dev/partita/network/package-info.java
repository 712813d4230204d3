/** Shortest paths through an acyclic network: the form in which backends take other problems. */
@NullMarked
package dev.partita.network;

import org.jspecify.annotations.NullMarked;
