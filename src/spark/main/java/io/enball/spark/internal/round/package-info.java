/** The rounds of a solve, each one job over the blocks. */
@NullMarked
package io.enball.spark.internal.round;

import org.jspecify.annotations.NullMarked;
