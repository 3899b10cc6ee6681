/** JMH benchmarks, and the programs that turn their results into tables and charts. */
@NullMarked
package io.enball.jmh;

import org.jspecify.annotations.NullMarked;
