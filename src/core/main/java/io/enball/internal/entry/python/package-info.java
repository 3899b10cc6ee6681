/** The entry for other languages. It lies above the public API. */
@NullMarked
package io.enball.internal.entry.python;

import org.jspecify.annotations.NullMarked;
