/** The short path for small sets. */
@NullMarked
package io.enball.internal.ball.small;

import org.jspecify.annotations.NullMarked;
