package io.enball.io.internal.table;

import io.enball.BallSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a file says about its shapes beyond their vertices: their faces, and any projected reference system. Rows count from 0. */
public final class Shapes {
    private final boolean keepsFaces;
    private final IntStream.Builder triangles = IntStream.builder();
    private final List<int[][]> polygons = new ArrayList<>();
    private boolean hasFaces;
    private @Nullable String projected;

    /** Unless it keeps the faces, it only notes that there are some. */
    public Shapes(boolean keepsFaces) {
        this.keepsFaces = keepsFaces;
    }

    /** Tells a reader that has met a face whether to go on and give it. */
    public boolean wantsFace() {
        hasFaces = true;
        return keepsFaces;
    }

    public boolean hasFaces() {
        return hasFaces;
    }

    public void triangle(long a, long b, long c) {
        if (wantsFace()) {
            triangles.add(row(a)).add(row(b)).add(row(c));
        }
    }

    /** Any row that does not fit is out of range too, and is named so later. */
    private static int row(long row) {
        return Math.clamp(row, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    /** A segment is a triangle of no area. */
    public void line(long[] rows) {
        for (int p = 1; p < rows.length; p++) {
            triangle(rows[p - 1], rows[p], rows[p]);
        }
    }

    /** The consecutive rows [from, to). */
    public void line(long from, long to) {
        if (to - from > 1 && wantsFace()) {
            line(LongStream.range(from, to).toArray());
        }
    }

    /** A mesh's face, of any number of corners. */
    public void face(long[] rows) {
        if (rows.length == 3) {
            triangle(rows[0], rows[1], rows[2]);
        } else if (rows.length < 3) {
            line(rows);
        } else if (wantsFace()) {
            polygons.add(new int[][] {Arrays.stream(rows).mapToInt(Shapes::row).toArray()});
        }
    }

    /** Rings of consecutive rows, each from one bound up to the next: the outline, and then the holes. */
    public void polygon(List<Long> bounds) {
        if (bounds.size() > 1 && bounds.get(1) > bounds.getFirst() && wantsFace()) {
            polygons.add(IntStream.range(1, bounds.size())
                    .mapToObj(ring -> IntStream.range(row(bounds.get(ring - 1)), row(bounds.get(ring)))
                            .toArray())
                    .filter(ring -> ring.length > 0)
                    .toArray(int[][]::new));
        }
    }

    public void setProjected(@Nullable String system) {
        projected = system;
    }

    /** Such as EPSG:3857, or null. */
    public @Nullable String projected() {
        return projected;
    }

    /** Three rows for each triangle. A row in no face is a triangle by itself, so that it is held too. Call it once. */
    public int[] corners(BallSet rows) {
        if (!hasFaces) {
            throw new IllegalArgumentException("--whole needs faces, polygons or lines, but this holds only points");
        }
        int[] given = triangles.build().toArray();
        BitSet used = new BitSet();
        Stream.concat(Stream.of(given), polygons.stream().flatMap(Arrays::stream))
                .flatMapToInt(Arrays::stream)
                .forEach(corner -> {
                    if (corner < 0 || corner >= rows.count()) {
                        throw new IllegalArgumentException("a face has the corner " + corner
                                + ", counting from 0, but there are " + rows.count() + " vertices");
                    }
                });
        int[] all = IntStream.concat(
                        Arrays.stream(given), polygons.stream().flatMapToInt(rings -> Polygons.triangles(rings, rows)))
                .toArray();
        Arrays.stream(all).forEach(used::set);
        return IntStream.concat(
                        Arrays.stream(all),
                        IntStream.range(0, (int) rows.count())
                                .filter(row -> !used.get(row))
                                .flatMap(row -> IntStream.of(row, row, row)))
                .toArray();
    }
}
