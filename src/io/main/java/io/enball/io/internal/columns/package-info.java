/** Columns, the user's options on them, and the choice that follows. */
@NullMarked
package io.enball.io.internal.columns;

import org.jspecify.annotations.NullMarked;
