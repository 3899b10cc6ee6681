/** The smallest circle around places on the Earth, from the smallest ball around their unit vectors. */
@NullMarked
package io.enball.internal.jobs.geo;

import org.jspecify.annotations.NullMarked;
