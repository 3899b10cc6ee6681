/** Off-heap buffers for values and labels. */
@NullMarked
package io.enball.io.internal.buffer;

import org.jspecify.annotations.NullMarked;
