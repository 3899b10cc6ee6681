/** The binary formats. */
@NullMarked
package io.enball.io.internal.array;

import org.jspecify.annotations.NullMarked;
