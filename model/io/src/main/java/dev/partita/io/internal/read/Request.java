package dev.partita.io.internal.read;

import java.util.List;

/**
 * One reading of a file.
 *
 * @param notices gathers what was read and left out
 */
record Request(ReadSettings options, List<String> notices) {}
