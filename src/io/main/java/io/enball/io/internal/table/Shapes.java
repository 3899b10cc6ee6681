package io.enball.io.internal.table;

import io.enball.BallSet;
import io.enball.internal.jobs.faces.Mesh;
import io.enball.io.internal.output.Quoting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a file says about its shapes beyond their vertices: their faces, and any projected reference system. Rows count from 0. */
public final class Shapes {
    /** What becomes of the faces. */
    public enum Use {
        /** It only notes that there are some. */
        NONE,
        /** On the Earth, points along its long edges become rows too, so that one circle holds those edges. */
        OUTLINES,
        /** They make a mesh, if there are any. */
        IF_ANY,
        /** They make a mesh. */
        ALL,
        /** A saved cover names its faces by number. Those of release 0.4 have straight edges, and one cut of each face of a mesh. */
        AS_IN_RELEASE_4
    }

    /** A line through some rows, as it would be drawn. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Stroke(int[] rows, boolean arcs) {}

    /** An outline and then its holes, or the one ring of a mesh's face. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Area(int[][] rings, boolean ofMesh, boolean arcs) {}

    private static final int MAX_NAMED = 5, MAX_CORNERS = 1 << 20;

    /** See {@link #watchOutlines}. */
    public interface Outlines {
        void joined(long from, long to);
    }

    private final Use use;
    private @Nullable Outlines outlines;
    private long polygonCount;
    private final IntStream.Builder given = IntStream.builder();
    private final BitSet givenArcs = new BitSet();
    private final List<Area> areas = new ArrayList<>();

    /** The feature of each area, as far as the features have ended. */
    private final List<String> owners = new ArrayList<>();

    private int[] triangles = {};
    private int givenCount;
    private boolean hasFaces, arcs, hasArcs;
    private @Nullable String projected;

    public Shapes(Use use) {
        this.use = use;
    }

    /** Tells a reader that has met a face whether to go on and give it. */
    public boolean wantsFace() {
        hasFaces = true;
        hasArcs |= arcs;
        return keepsFaces();
    }

    public boolean keepsFaces() {
        return use != Use.NONE && use != Use.OUTLINES;
    }

    /** Call it once the file has been read. */
    public boolean makesMesh() {
        return keepsFaces() && (hasFaces || use != Use.IF_ANY);
    }

    /** Has the rows [from, to) of each line or ring whose edges are straight in degrees reported, if the job needs them. */
    public void watchOutlines(Outlines watcher) {
        outlines = use == Use.OUTLINES ? watcher : null;
    }

    public boolean watchesOutlines() {
        return outlines != null;
    }

    /** How many polygons have come so far. */
    public long polygonCount() {
        return polygonCount;
    }

    public boolean hasFaces() {
        return hasFaces;
    }

    /** Whether the edges that come next are great circles, if the rows turn out to be places. */
    public void setArcs(boolean greatCircles) {
        arcs = greatCircles;
    }

    public boolean hasArcs() {
        return hasArcs;
    }

    public void triangle(long a, long b, long c) {
        if (wantsFace()) {
            given.add(row(a)).add(row(b)).add(row(c));
            givenArcs.set(givenCount++, arcs);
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
        if (outlines != null && !arcs) {
            outlines.joined(from, to);
        }
        if (to - from > 1 && wantsFace()) {
            line(LongStream.range(from, to).toArray());
        }
    }

    /** A reader calls this while it collects a face. */
    public static void checkCorners(long count) {
        if (count > MAX_CORNERS) {
            throw new IllegalArgumentException("a face has more than the limit of " + MAX_CORNERS + " corners");
        }
    }

    /** A mesh's face, of any number of corners. */
    public void face(long[] rows) {
        if (rows.length == 3) {
            triangle(rows[0], rows[1], rows[2]);
        } else if (rows.length < 3) {
            line(rows);
        } else if (wantsFace()) {
            areas.add(new Area(
                    new int[][] {Arrays.stream(rows).mapToInt(Shapes::row).toArray()}, true, false));
        }
    }

    /** Rings of consecutive rows, each from one bound up to the next: the outline, and then the holes. */
    public void polygon(List<Long> bounds) {
        polygonCount++;
        if (outlines != null && !arcs && bounds.size() > 1) {
            outlines.joined(bounds.getFirst(), bounds.get(1));
        }
        if (bounds.size() > 1 && bounds.get(1) > bounds.getFirst() && wantsFace()) {
            int[][] rings = IntStream.range(1, bounds.size())
                    .mapToObj(ring -> IntStream.range(row(bounds.get(ring - 1)), row(bounds.get(ring)))
                            .toArray())
                    .filter(ring -> ring.length > 0)
                    .toArray(int[][]::new);
            areas.add(new Area(rings, false, arcs));
        }
    }

    /** Names the polygons that have come since the last call. The label may be empty. */
    public void endFeature(long number, String label) {
        while (owners.size() < areas.size()) {
            owners.add("feature " + number + (label.isEmpty() ? "" : " (" + Quoting.brief(label) + ")"));
        }
    }

    public void setProjected(@Nullable String system) {
        projected = system;
    }

    /** Such as EPSG:3857, or null. */
    public @Nullable String projected() {
        return projected;
    }

    /** All the shapes as triangles. A row in no face is a triangle by itself, so that it is held too. Call it once. */
    public Mesh mesh(BallSet rows, boolean onEarth, List<String> notes) {
        if (!hasFaces) {
            throw new IllegalArgumentException("--whole needs faces, polygons or lines, but this holds only points");
        }
        triangles = given.build().toArray();
        Stream.concat(Stream.of(triangles), areas.stream().flatMap(area -> Arrays.stream(area.rings())))
                .flatMapToInt(Arrays::stream)
                .forEach(corner -> {
                    if (corner < 0 || corner >= rows.count()) {
                        throw new IllegalArgumentException("a face has the corner " + corner
                                + ", counting from 0, but there are " + rows.count() + " vertices");
                    }
                });
        boolean curved = onEarth && use != Use.AS_IN_RELEASE_4;
        MeshBuilder mesh = new MeshBuilder(rows);
        for (int t = 0; t < givenCount; t++) {
            mesh.add(triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2], curved && givenArcs.get(t));
        }
        Set<String> repaired = new LinkedHashSet<>();
        for (int a = 0; a < areas.size(); a++) {
            Area area = areas.get(a);
            String name = a < owners.size() ? owners.get(a) : "the polygon that begins at row " + area.rings()[0][0];
            if (area.ofMesh()) {
                MeshFaces.cut(area.rings()[0], use != Use.AS_IN_RELEASE_4, mesh);
            } else {
                Polygons.cut(area.rings(), Chart.of(area.rings(), rows, curved && area.arcs(), name), mesh)
                        .ifPresent(flaw -> repaired.add(name + ": " + flaw));
            }
        }
        if (!repaired.isEmpty()) {
            notes.add("repaired flawed outlines, and holds all that they draw. Counting from 0, "
                    + repaired.stream().limit(MAX_NAMED).collect(Collectors.joining("; "))
                    + (repaired.size() > MAX_NAMED ? "; and " + (repaired.size() - MAX_NAMED) + " more" : ""));
        }
        return mesh.build();
    }

    /** The shapes as the file gives them, with each polygon by its rings. Call it after {@link #mesh}. */
    public List<Stroke> strokes() {
        Stream<Stroke> small = IntStream.range(0, givenCount).mapToObj(t -> {
            int a = triangles[3 * t], b = triangles[3 * t + 1], c = triangles[3 * t + 2];
            return new Stroke(b == c ? new int[] {a, b} : new int[] {a, b, c, a}, givenArcs.get(t));
        });
        Stream<Stroke> rings = areas.stream()
                .flatMap(area -> Arrays.stream(area.rings())
                        .map(ring -> new Stroke(
                                IntStream.concat(Arrays.stream(ring), IntStream.of(ring[0]))
                                        .toArray(),
                                area.arcs())));
        return Stream.concat(small, rings).toList();
    }
}
