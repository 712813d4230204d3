/** Many problems, from one file or from a folder. */
@NullMarked
package dev.partita.io.internal.workload;

import org.jspecify.annotations.NullMarked;
