/** Storage of rows, and the checks on their values. */
@NullMarked
package io.enball.internal.engine.rows;

import org.jspecify.annotations.NullMarked;
