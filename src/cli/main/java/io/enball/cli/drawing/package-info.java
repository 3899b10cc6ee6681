/** SVG and axes, for the plots and the benchmarks' charts. Not API. */
@NullMarked
package io.enball.cli.drawing;

import org.jspecify.annotations.NullMarked;
