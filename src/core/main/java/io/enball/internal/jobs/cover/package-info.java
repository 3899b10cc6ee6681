/** Covers by several balls, and farthest-first picks. */
@NullMarked
package io.enball.internal.jobs.cover;

import org.jspecify.annotations.NullMarked;
