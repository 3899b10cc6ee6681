/** Writes, reads and checks results. */
@NullMarked
package io.enball.io.internal.result;

import org.jspecify.annotations.NullMarked;
