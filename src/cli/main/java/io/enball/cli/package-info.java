/** The command line. Its flags, exit codes and JSON are a promise; its classes are not. */
@NullMarked
package io.enball.cli;

import org.jspecify.annotations.NullMarked;
