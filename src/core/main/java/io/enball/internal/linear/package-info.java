/** Linear algebra that knows nothing of balls. */
@NullMarked
package io.enball.internal.linear;

import org.jspecify.annotations.NullMarked;
