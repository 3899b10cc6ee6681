package io.enball.io.internal.table;

import io.enball.BallSet;
import io.enball.internal.entry.Internals;
import io.enball.internal.jobs.faces.Mesh;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Collects triangles. Their corners are a file's rows, and after those any points that a repair has added. */
final class MeshBuilder {
    private final BallSet rows;
    private final IntStream.Builder corners = IntStream.builder();
    private final BitSet arcs = new BitSet(), used = new BitSet();
    private final List<double[]> added = new ArrayList<>();
    private int count;

    MeshBuilder(BallSet rows) {
        this.rows = rows;
    }

    BallSet rows() {
        return rows;
    }

    void add(int a, int b, int c, boolean greatCircles) {
        corners.add(a).add(b).add(c);
        used.set(a);
        used.set(b);
        used.set(c);
        arcs.set(count++, greatCircles);
    }

    /** Each edge of a ring, as a triangle of no area. */
    void addEdges(int[] ring, boolean greatCircles) {
        for (int p = 0; p < ring.length; p++) {
            add(ring[p], ring[(p + 1) % ring.length], ring[p], greatCircles);
        }
    }

    /** Returns the point's number. */
    int addPoint(double[] point) {
        added.add(point);
        return (int) rows.count() + added.size() - 1;
    }

    Mesh build() {
        for (int row = used.nextClearBit(0); row < rows.count(); row = used.nextClearBit(row + 1)) {
            add(row, row, row, false);
        }
        BallSet vertices = added.isEmpty()
                ? rows
                : BallSet.of(Stream.concat(LongStream.range(0, rows.count()).mapToObj(rows::center), added.stream())
                        .toArray(double[][]::new));
        return Mesh.checked(Internals.get().rowsOf(vertices), corners.build().toArray(), 3)
                .withArcs(arcs);
    }
}
