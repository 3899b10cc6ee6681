/** Linear algebra that knows nothing of balls. */
@NullMarked
package io.enball.internal.engine.linear;

import org.jspecify.annotations.NullMarked;
