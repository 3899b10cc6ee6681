/** The inputs of the benchmarks. */
@NullMarked
package io.enball.jmh.data;

import org.jspecify.annotations.NullMarked;
