/** Runs the benchmarks, and prints the tables and charts of the docs. */
@NullMarked
package io.enball.jmh.report;

import org.jspecify.annotations.NullMarked;
