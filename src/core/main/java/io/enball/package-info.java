/** The public API: {@link io.enball.Enball} for one call, and {@link io.enball.Solver} for settings. */
@NullMarked
package io.enball;

import org.jspecify.annotations.NullMarked;
