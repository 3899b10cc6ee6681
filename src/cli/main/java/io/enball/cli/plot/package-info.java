/** Pictures of answers. */
@NullMarked
package io.enball.cli.plot;

import org.jspecify.annotations.NullMarked;
