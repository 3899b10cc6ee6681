/** The working set, and its exact solvers behind one interface. */
@NullMarked
package io.enball.internal.ball.finish;

import org.jspecify.annotations.NullMarked;
