/** Generated instances and drawings. */
@NullMarked
package io.enball.io.internal.write;

import org.jspecify.annotations.NullMarked;
