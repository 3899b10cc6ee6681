/** Safe output: files that appear whole, and text that stays text. */
@NullMarked
package io.enball.io.internal.output;

import org.jspecify.annotations.NullMarked;
