/** Opens an input, tells its format, and puts its balls together. */
@NullMarked
package io.enball.io.internal.read;

import org.jspecify.annotations.NullMarked;
