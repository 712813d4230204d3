/** Not API. */
@NullMarked
package dev.partita.distribution.internal;

import org.jspecify.annotations.NullMarked;
