/** Storage of rows, and the scalar and vector loops over it. Only this package uses the Vector API. */
@NullMarked
package io.enball.internal.kernel;

import org.jspecify.annotations.NullMarked;
