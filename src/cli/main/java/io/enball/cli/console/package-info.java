/** The terminal: its streams, progress, and Ctrl-C. */
@NullMarked
package io.enball.cli.console;

import org.jspecify.annotations.NullMarked;
