/** The generated instances, and their files. */
@NullMarked
package io.enball.io.internal.generate;

import org.jspecify.annotations.NullMarked;
