/** When a JVM moves from a plain loop to its vector twin, and the count of what each did. It knows no loop by name. */
@NullMarked
package io.enball.internal.engine.warmup;

import org.jspecify.annotations.NullMarked;
