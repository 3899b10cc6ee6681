/** Covers by several balls, and farthest-first picks. */
@NullMarked
package io.enball.internal.cover;

import org.jspecify.annotations.NullMarked;
