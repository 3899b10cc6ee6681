/** Reads the atoms of molecules. */
@NullMarked
package io.enball.io.internal.molecule;

import org.jspecify.annotations.NullMarked;
