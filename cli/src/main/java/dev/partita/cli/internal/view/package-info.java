/** Each command's result as JSON, as a document for people, and as the files it writes. */
@NullMarked
package dev.partita.cli.internal.view;

import org.jspecify.annotations.NullMarked;
