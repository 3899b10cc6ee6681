/** A ball for each of many groups of rows. */
@NullMarked
package io.enball.internal.jobs.groups;

import org.jspecify.annotations.NullMarked;
