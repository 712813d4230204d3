/** What a file holds, and the choices that settle how it is read. */
@NullMarked
package dev.partita.io.source;

import org.jspecify.annotations.NullMarked;
