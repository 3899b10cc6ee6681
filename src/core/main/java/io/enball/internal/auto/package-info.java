/** The default method's rounds, and the one place that chooses a finish. */
@NullMarked
package io.enball.internal.auto;

import org.jspecify.annotations.NullMarked;
