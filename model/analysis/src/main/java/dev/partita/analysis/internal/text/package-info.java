/** Numbers and phrases for people. */
@NullMarked
package dev.partita.analysis.internal.text;

import org.jspecify.annotations.NullMarked;
