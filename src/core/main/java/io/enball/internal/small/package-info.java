/** The short path for small sets. */
@NullMarked
package io.enball.internal.small;

import org.jspecify.annotations.NullMarked;
