/** What the readers of JSON share. */
@NullMarked
package io.enball.io.internal.json;

import org.jspecify.annotations.NullMarked;
