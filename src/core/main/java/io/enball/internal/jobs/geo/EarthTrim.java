package io.enball.internal.jobs.geo;

import io.enball.internal.ball.proof.Margins;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.ball.proof.Witnesses;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.jobs.trim.Branching;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** The trimmed circle. A longer arc has a longer chord, so for places the rows to leave out are those of the unit vectors' trimmed ball. */
public final class EarthTrim {
    /** Circles are projected to discs about the centre so far. The second projection is about a centre that is nearly right. */
    private static final int PROJECTIONS = 2;

    /** The exact search first takes this many of the farthest circles, and four times as many if those prove too little. */
    private static final int FIRST_BRANCHED = 256;

    private final Places places;
    private final int k;
    private final CircleMethod method;
    private Circles best;

    public EarthTrim(Places places, int k, CircleMethod method) {
        this.places = places;
        this.k = k;
        this.method = method;
        best = places.seenFrom(Arrays.copyOf(places.vectors(), 3));
    }

    /** {@code flat} gives the trimmed ball of any rows in space or in the plane. */
    public Solution solve(Function<Rows, Solution> flat) {
        Solution found = flat.apply(places.points());
        Circles seen = places.seenFrom(found.centers());
        best = seen;
        for (int round = 0;
                round < PROJECTIONS && places.hasRadii() && !method.monitor().isStopped();
                round++) {
            found = flat.apply(seen.discs());
            seen = seen.movedTo(found.centers(), found.radius());
            offer(seen);
        }
        // The circle of the rows kept is exact where the flat ball is not: near a hemisphere, and for circles.
        offer(best.from(method.solve(places.only(best.nearest(k))).center()));
        Witnesses witnesses = places.hasRadii()
                ? proveCircles(found.witnesses())
                : found.witnesses().withBound(Globe.metresBelow(Margins.angleBelow(found.lowerBound())));
        double radius = Math.nextUp(best.trimmedReach(k) * Globe.RADIUS);
        return Solution.leavingOut(best.center(), radius, radius, witnesses, best.beyond(k), isProvedBy(witnesses));
    }

    private void offer(Circles seen) {
        best = seen.trimmedReach(k) < best.trimmedReach(k) ? seen : best;
    }

    private boolean isProvedBy(Witnesses witnesses) {
        return Globe.isProved(best.trimmedReach(k), witnesses.bound() / Globe.RADIUS, method.tolerance());
    }

    /** The discs' witnesses name rows that serve the circles too. But a projection distorts, so where k is small the circles are searched themselves. */
    private Witnesses proveCircles(Witnesses ofDiscs) {
        List<Witnesses.One> all = new ArrayList<>();
        for (int w = 0; w < ofDiscs.count(); w++) {
            if (method.monitor().isStopped()) {
                return Witnesses.NONE;
            }
            int[] rows =
                    Arrays.stream(ofDiscs.support(w)).mapToInt(row -> (int) row).toArray();
            all.add(CircleWitness.of(places, rows, method.solve(places.only(rows))));
        }
        Witnesses witnesses = Witnesses.of(all);
        for (long size = FIRST_BRANCHED;
                !isProvedBy(witnesses)
                        && Branching.suits(places.count(), 2, k)
                        && !method.monitor().isStopped();
                size *= 4) {
            Witnesses exact = branch(best.farthest((int) Math.min(size, places.count())));
            witnesses = witnesses.orBetter(exact);
            if (size >= places.count() || exact.count() == 0) {
                break;
            }
        }
        return witnesses;
    }

    private Witnesses branch(int[] rows) {
        Places some = places.only(rows);
        List<double[]> centers = new ArrayList<>();
        Witnesses exact =
                Branching.search(Arrays.stream(rows).asLongStream().toArray(), 3, k, method.monitor(), kept -> {
                    SphericalCap cap = method.solve(some.only(kept));
                    centers.add(cap.center());
                    return CircleWitness.of(
                            places, Arrays.stream(kept).map(p -> rows[p]).toArray(), cap);
                });
        centers.stream()
                .map(center -> some.seenFrom(Globe.vectorOf(center)))
                .min(Comparator.comparingDouble(seen -> seen.trimmedReach(k)))
                .ifPresent(seen -> offer(best.from(seen.center())));
        return exact;
    }
}
