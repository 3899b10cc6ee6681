package io.enball.internal.engine.kernel;

/** The innermost loops of matrix products. {@link VectorTiles} has them with vectors, and {@link PlainTiles} without. Each dot product is added up in the order of its entries. */
interface TileLoops {
    /** The shape of a {@link #tileProduct}. */
    int ROWS = 6, COLUMNS = 24;

    /** Adding this leaves the nearest integer in a float's low bits. */
    float ROUNDER = 0x1.8p23f;

    /** The series for (2^r - 1) / r, which errs by under 2e-8 of itself. */
    float C0 = 0.6931472f,
            C1 = 0.2402265f,
            C2 = 5.550411e-2f,
            C3 = 9.618129e-3f,
            C4 = 1.3333558e-3f,
            C5 = 1.540353e-4f,
            C6 = 1.5252734e-5f;

    /** See {@link Panel#multiply}. Entry k of the panel's vector c is at {@code (c & -8) depth + 8 k + (c & 7)}. */
    void tileProduct(double[] values, int[] starts, double[] panel, int depth, int columns, double[] into);

    /** See {@link ArrayKernel#floatTile}. */
    void floatTile(float[] a, int aFrom, float[] b, int bFrom, int depth, float[] into);

    /** See {@link ArrayKernel#floatDissimilarities}. */
    void floatDissimilarities(
            float[] tile, float[] aSquares, int aFrom, float[] bSquares, int bFrom, float[] weights, float[] sums);
}
