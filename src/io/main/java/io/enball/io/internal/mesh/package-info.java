/** Reads the vertices of meshes and point clouds. */
@NullMarked
package io.enball.io.internal.mesh;

import org.jspecify.annotations.NullMarked;
