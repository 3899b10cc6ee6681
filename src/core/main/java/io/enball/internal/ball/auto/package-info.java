/** The default method's rounds, and the one place that chooses a finish. */
@NullMarked
package io.enball.internal.ball.auto;

import org.jspecify.annotations.NullMarked;
