/** Passes that rank the rows by their distance from a centre, and samples of them. */
@NullMarked
package io.enball.internal.jobs.rank;

import org.jspecify.annotations.NullMarked;
