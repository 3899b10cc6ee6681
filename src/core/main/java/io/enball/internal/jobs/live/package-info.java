/** A ball that follows its rows as they are added and removed. */
@NullMarked
package io.enball.internal.jobs.live;

import org.jspecify.annotations.NullMarked;
