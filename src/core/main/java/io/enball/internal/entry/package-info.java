/** The way in, for the public classes and for the other modules. */
@NullMarked
package io.enball.internal.entry;

import org.jspecify.annotations.NullMarked;
