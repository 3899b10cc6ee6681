/** The trimmed ball: the smallest that holds all but k rows. */
@NullMarked
package io.enball.internal.jobs.trim;

import org.jspecify.annotations.NullMarked;
