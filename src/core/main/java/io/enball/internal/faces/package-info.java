/** Covers of whole faces, built on the cover of points. */
@NullMarked
package io.enball.internal.faces;

import org.jspecify.annotations.NullMarked;
