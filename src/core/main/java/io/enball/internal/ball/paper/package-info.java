/** The methods of Liu, Diao, Ye and Liu: the smoothed objective, Algorithm 2 and Algorithm 1. */
@NullMarked
package io.enball.internal.ball.paper;

import org.jspecify.annotations.NullMarked;
