package io.enball.internal.jobs.faces;

import io.enball.internal.ball.proof.Context;
import io.enball.internal.ball.proof.Margins;
import io.enball.internal.ball.proof.Parts;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.jobs.cells.CellQuery;
import io.enball.internal.jobs.cells.CellReaches;
import io.enball.internal.jobs.cells.LocalCells;
import io.enball.internal.jobs.geo.Globe;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Fits balls to pieces. A round gives each piece to the nearest centre, halves the pieces that reach a ball's boundary, and moves
 * each centre to the middle of its pieces' corners. A ball holds a piece if it holds the corners.
 */
final class Fitting {
    /** A piece on a boundary is halved down to this share of the radius, which is about how much too large the ball can then be. */
    private static final double FINEST = 1.0 / 256;

    /** The fitting ends after this many rounds in which the radius has not shrunk by this share. */
    private static final int MAX_IDLE = 4, MAX_ROUNDS = 60;

    private static final double GAIN = 5e-4;

    /** A radius gets this much to spare, so that a checker's own pieces fit although they are cut elsewhere. */
    static final double SPARE = 1e-6;

    /** Balls that hold every piece. For the Earth, centres are unit vectors and radii are chords. {@code sizes} count the faces that a ball has pieces of. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Balls(double[] centers, double[] radii, long[] sizes) {
        double radius() {
            return Arrays.stream(radii).max().orElseThrow();
        }
    }

    private final Pieces pieces;
    private final boolean onEarth;
    private final Parts parts;
    private final Context context;
    private final int n;

    Fitting(Pieces pieces, boolean onEarth, Parts parts, Context context) {
        this.pieces = pieces;
        this.onEarth = onEarth;
        this.parts = parts;
        this.context = context;
        n = pieces.dimension();
    }

    /** The best of the rounds from these centres. The first is never cut short. */
    Balls fit(double[] start) {
        double[] centers = onSurface(start.clone());
        Balls best = null;
        for (int round = 0, idle = 0;
                best == null
                        || (round < MAX_ROUNDS
                                && idle < MAX_IDLE
                                && !context.monitor().isStopped());
                round++) {
            int[][] shares = shareOut(centers);
            Balls balls = measure(centers, shares);
            context.monitor().countPass(1);
            idle = best == null || balls.radius() < best.radius() * (1 - GAIN) ? 0 : idle + 1;
            best = best == null || balls.radius() < best.radius() ? balls : best;
            centers = centers.clone();
            for (int ball = 0; ball < shares.length && !context.monitor().isStopped(); ball++) {
                refit(ball, shares[ball], balls.radii()[ball], centers);
            }
            onSurface(centers);
        }
        return best;
    }

    private double[] onSurface(double[] centers) {
        for (int at = 0; onEarth && at < centers.length; at += 3) {
            System.arraycopy(Globe.vectorOf(Globe.placeOf(Arrays.copyOfRange(centers, at, at + 3))), 0, centers, at, 3);
        }
        return centers;
    }

    private int[][] shareOut(double[] centers) {
        List<Pieces.Piece> all = pieces.all();
        double[] middles = new double[all.size() * n];
        for (int p = 0; p < all.size(); p++) {
            Pieces.Spot[] corners = all.get(p).corners();
            for (Pieces.Spot corner : corners) {
                for (int j = 0; j < n; j++) {
                    middles[p * n + j] += corner.position()[j] / 4;
                }
            }
            for (int j = 0; j < n; j++) {
                middles[p * n + j] =
                        Math.clamp(middles[p * n + j] * (4.0 / corners.length), -Double.MAX_VALUE, Double.MAX_VALUE);
            }
        }
        LocalCells cells = new LocalCells(context.passesOver(Rows.of(middles, null, all.size(), n)), 0);
        CellReaches found = Objects.requireNonNull(cells.cells(new CellQuery(centers, centers, 1, 0), () -> false));
        int[] owners = cells.owners(centers), filled = new int[centers.length / n];
        int[][] shares = IntStream.range(0, filled.length)
                .mapToObj(ball -> new int[(int) found.count(ball)])
                .toArray(int[][]::new);
        for (int p = 0; p < owners.length; p++) {
            shares[owners[p]][filled[owners[p]]++] = p;
        }
        return shares;
    }

    private double reach(Pieces.Piece piece, double[] centers, int ball) {
        double reach = 0;
        for (Pieces.Spot corner : piece.corners()) {
            reach = Math.max(reach, Lengths.distance(corner.position(), 0, centers, ball * n, n));
        }
        return reach + piece.slack();
    }

    private Balls measure(double[] centers, int[][] shares) {
        double[] radii = new double[shares.length];
        long[] sizes = new long[shares.length];
        BitSet faces = new BitSet();
        for (int ball = 0; ball < shares.length; ball++) {
            for (int p : shares[ball]) {
                radii[ball] = Math.max(radii[ball], reach(pieces.all().get(p), centers, ball));
                faces.set(pieces.all().get(p).corners()[0].face());
            }
            radii[ball] = Margins.reachAbove(radii[ball] * (1 + SPARE), n);
            sizes[ball] = faces.cardinality();
            faces.clear();
        }
        return new Balls(centers, radii, sizes);
    }

    /** It also cuts each piece on a boundary into four. */
    private void refit(int ball, int[] share, double radius, double[] centers) {
        DoubleStream.Builder outer = DoubleStream.builder();
        for (int p : share) {
            Pieces.Piece piece = pieces.all().get(p);
            double reach = reach(piece, centers, ball);
            for (Pieces.Spot corner : piece.corners()) {
                for (double value : corner.position()) {
                    outer.add(value);
                }
            }
            if (reach + piece.size() / 2 >= radius && piece.size() > FINEST * radius && pieces.halve(p)) {
                pieces.halve(pieces.all().size() - 1);
                pieces.halve(p);
            }
        }
        double[] values = outer.build().toArray();
        if (values.length > 0) {
            System.arraycopy(
                    parts.ball(Rows.of(values, null, values.length / n, n), SPARE / 100)
                            .center(),
                    0,
                    centers,
                    ball * n,
                    n);
        }
    }
}
