/** Delimited text, as people save it. */
@NullMarked
package io.enball.io.internal.text;

import org.jspecify.annotations.NullMarked;
