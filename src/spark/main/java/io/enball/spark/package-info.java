/** Solves a Spark DataFrame. Start at {@link io.enball.spark.SparkEnball}. */
@NullMarked
package io.enball.spark;

import org.jspecify.annotations.NullMarked;
