/** Reads balls and points from files. */
@NullMarked
package io.enball.io;

import org.jspecify.annotations.NullMarked;
