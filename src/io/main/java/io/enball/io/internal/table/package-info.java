/** What the readers share: off-heap tables, and the choice of columns. */
@NullMarked
package io.enball.io.internal.table;

import org.jspecify.annotations.NullMarked;
