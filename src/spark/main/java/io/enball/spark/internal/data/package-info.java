/** A DataFrame's rows, checked and packed into blocks. */
@NullMarked
package io.enball.spark.internal.data;

import org.jspecify.annotations.NullMarked;
