package io.enball.io.internal.table;

import io.enball.BallSet;
import io.enball.Solver;
import io.enball.io.internal.result.Earth;
import java.util.Arrays;
import org.locationtech.jts.geom.Coordinate;

/** A plane in which a polygon's edges are straight. */
interface Chart {
    Coordinate enter(double[] point);

    /** A point of the polygon that is none of its vertices. */
    double[] leave(Coordinate flat);

    /** Whether its straight lines are great circles. */
    boolean arcs();

    /** {@code name} begins any complaint. */
    static Chart of(int[][] rings, BallSet rows, boolean arcs, String name) {
        return arcs ? Gnomonic.around(rings, rows, name) : Shadow.along(rings[0], rows);
    }

    /** Two of the axes. A point that is added takes any third coordinate from the ring's first vertex and its normal. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Shadow(int across, int up, double[] origin, double[] normal) implements Chart {
        /** The view in which a fan of the ring is largest. Sizes count, not signs, so that a ring that crosses itself shows that. */
        static Shadow along(int[] ring, BallSet rows) {
            int n = Math.min(3, rows.dimension()), widest = 0;
            double[] first = rows.center(ring[0]), areas = new double[3], normal = new double[3];
            for (int p = 2; p < ring.length && n == 3; p++) {
                double[] one = rows.center(ring[p - 1]), two = rows.center(ring[p]), own = new double[3];
                for (int x = 0; x < 3; x++) {
                    int y = (x + 1) % 3;
                    own[(x + 2) % 3] =
                            (one[x] - first[x]) * (two[y] - first[y]) - (one[y] - first[y]) * (two[x] - first[x]);
                    areas[x] += Math.abs(own[(x + 2) % 3]);
                }
                normal = length(own) > length(normal) ? own : normal;
            }
            for (int x = 1; x < 3; x++) {
                widest = areas[x] > areas[widest] ? x : widest;
            }
            return new Shadow(widest, (widest + 1) % n, first, normal);
        }

        private static double length(double[] vector) {
            return Math.hypot(Math.hypot(vector[0], vector[1]), vector[2]);
        }

        /** How far a point lies off the plane of the ring's largest triangle. */
        double height(double[] point) {
            double height = 0;
            for (int j = 0; j < 3 && length(normal) > 0; j++) {
                height += (point[j] - origin[j]) * (normal[j] / length(normal));
            }
            return Math.abs(height);
        }

        /** Adding 0 turns -0 into 0, which would otherwise hash apart. */
        @Override
        public Coordinate enter(double[] point) {
            return new Coordinate(point[across] + 0.0, point[up] + 0.0);
        }

        @Override
        public double[] leave(Coordinate flat) {
            double[] point = origin.clone();
            int third = 3 - across - up;
            point[across] = flat.x;
            point[up] = flat.y;
            if (point.length == 3 && normal[third] != 0) {
                point[third] -= (normal[across] * (flat.x - origin[across]) + normal[up] * (flat.y - origin[up]))
                        / normal[third];
            }
            return point;
        }

        @Override
        public boolean arcs() {
            return false;
        }
    }

    /** The globe, projected from its centre on the plane that touches it at a place. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Gnomonic(double[] center) implements Chart {
        /** The projection ends at a quarter of the way round. This is about 89 degrees. */
        private static final double MIN_HEIGHT = 0.02;

        static Gnomonic around(int[][] rings, BallSet rows, String name) {
            double[][] places = Arrays.stream(rings)
                    .flatMapToInt(Arrays::stream)
                    .mapToObj(rows::center)
                    .toArray(double[][]::new);
            double[] center = Solver.builder()
                    .tolerance(1e-3)
                    .build()
                    .onEarth()
                    .solveTrimmed(BallSet.of(places), 0)
                    .center();
            if (Arrays.stream(places).anyMatch(place -> Earth.seenFrom(center, place)[2] < MIN_HEIGHT)) {
                throw new IllegalArgumentException(
                        name + ", counting from 0, has great circles for edges and fits in no hemisphere,"
                                + " so its inside is not certain; cut it into smaller polygons");
            }
            return new Gnomonic(center);
        }

        @Override
        public Coordinate enter(double[] place) {
            double[] seen = Earth.seenFrom(center, place);
            return new Coordinate(seen[0] / seen[2] + 0.0, seen[1] / seen[2] + 0.0);
        }

        @Override
        public double[] leave(Coordinate flat) {
            double[] place = Earth.travel(center, Math.atan2(flat.x, flat.y), Math.atan(Math.hypot(flat.x, flat.y)));
            return new double[] {place[0], Math.IEEEremainder(place[1], 360)};
        }

        @Override
        public boolean arcs() {
            return true;
        }
    }
}
