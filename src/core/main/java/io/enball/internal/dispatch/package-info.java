/** Takes a solve's settings, and runs the method that they name. */
@NullMarked
package io.enball.internal.dispatch;

import org.jspecify.annotations.NullMarked;
