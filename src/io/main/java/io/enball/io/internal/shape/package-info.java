/** Files of shapes: maps, tracks and scenes. */
@NullMarked
package io.enball.io.internal.shape;

import org.jspecify.annotations.NullMarked;
