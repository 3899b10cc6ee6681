/** Covers of whole faces, built on the cover of points. */
@NullMarked
package io.enball.internal.jobs.faces;

import org.jspecify.annotations.NullMarked;
