/** The loops. Only this package uses the Vector API. */
@NullMarked
package io.enball.internal.engine.kernel;

import org.jspecify.annotations.NullMarked;
