/** The referee's rulings, and the guard around a backend that is being judged. */
@NullMarked
package dev.partita.compare.internal.referee;

import org.jspecify.annotations.NullMarked;
