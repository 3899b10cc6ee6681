/** The finish on inner products, for groups of a few hundred rows and for sets of thousands of columns. */
@NullMarked
package io.enball.internal.ball.gram;

import org.jspecify.annotations.NullMarked;
