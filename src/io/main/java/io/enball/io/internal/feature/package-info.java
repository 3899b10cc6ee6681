/** Features: shapes whose vertices are rows, with their properties. */
@NullMarked
package io.enball.io.internal.feature;

import org.jspecify.annotations.NullMarked;
