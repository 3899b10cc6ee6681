package io.enball.io.internal.columns;

/** What a file's format says about its columns. */
public enum Layout {
    /** Nothing. */
    TABLE,
    /** It holds radii alone, so no name makes a column special. */
    RADII,
    /** The first three columns of numbers are the point. */
    CLOUD,
    /** The same, and the fourth is the radius. */
    CLOUD_WITH_RADII,
    /** SWC: an id, a type, x, y, z, the radius and a parent. */
    NEURON,
    /** GeoParquet: it names the column of its shapes. */
    SHAPES
}
