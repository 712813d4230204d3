/** Numbers and phrases for people. */
@NullMarked
package dev.partita.io.internal.text;

import org.jspecify.annotations.NullMarked;
