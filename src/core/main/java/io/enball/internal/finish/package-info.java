/** The working set, and its exact solvers behind one interface. */
@NullMarked
package io.enball.internal.finish;

import org.jspecify.annotations.NullMarked;
