package io.enball.internal.method;

import io.enball.internal.kernel.ArrayKernel;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Guesses the support by Mehrotra's interior-point method. Rows nearly on a sphere make the working set a dense linear
 * programme, on which pivots take several times n steps, and this about twenty.
 *
 * <p>It minimises t + |y|^2, where the centre is x - y, over the slacks s_i = t room_i + 2 (x - c_i) . y - residual_i
 * >= 0. Their multipliers are the weights. For balls this is right to first order, which suffices for a guess.
 */
final class InteriorGuess {
    private static final int MOST_STEPS = 60;

    /** A step goes this share of the way to the nearest bound. */
    private static final double DAMPING = 0.995;

    /** The sum of w_i s_i falls to this share of its start. */
    private static final double REDUCTION = 1e-7;

    private final WorkingSet set;
    private final DualPoint dual;
    private final ArrayKernel arrays;
    private final int count;
    private final int[] slots;
    private final double[] rooms;
    private final double[] y;
    private final double[] weights;
    private final double[] slacks;
    private final NormalMatrix matrix;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Direction(double[] twiceY, double[] weights, double[] slacks) {}

    private InteriorGuess(WorkingSet set, DualPoint dual, Monitor monitor) {
        this.set = set;
        this.dual = dual;
        arrays = set.passes().arrays();
        count = set.size();
        slots = IntStream.range(0, count).toArray();
        double meanRoom = 0;
        for (int p = 0; p < dual.size(); p++) {
            meanRoom += dual.weights()[p] * dual.room(dual.slots()[p]);
        }
        rooms = new double[count];
        double t = 0;
        for (int i = 0; i < count; i++) {
            rooms[i] = dual.room(i) / meanRoom;
            t = Math.max(t, 2 * dual.residual(i) / rooms[i]);
        }
        y = new double[set.dimension()];
        weights = new double[count];
        slacks = new double[count];
        for (int i = 0; i < count; i++) {
            weights[i] = 1.0 / count;
            slacks[i] = t * rooms[i] - dual.residual(i);
        }
        matrix = new NormalMatrix(set, dual.x(), rooms, monitor);
    }

    /** Replaces the measured weights with the guess and returns true, unless there is none. */
    static boolean replace(WorkingSet set, DualPoint dual, Monitor monitor) {
        InteriorGuess guess = new InteriorGuess(set, dual, monitor);
        double goal = REDUCTION * guess.gap();
        for (int step = 0; step < MOST_STEPS && guess.gap() > goal && guess.step(); step++) {
            monitor.finishStepped(dual.size(), 0);
        }
        return guess.gap() < goal && !monitor.mustStop() && guess.adopt();
    }

    private double gap() {
        return arrays.dot(weights, slacks);
    }

    private boolean step() {
        double[] roots = new double[count], aims = new double[count];
        Arrays.setAll(roots, i -> Math.sqrt(weights[i] / slacks[i]));
        if (!matrix.factor(roots, 0.5)) {
            return false;
        }
        Direction predictor = toward(aims);
        double reach = longestStep(predictor, 1), predicted = 0;
        for (int i = 0; i < count; i++) {
            predicted += (weights[i] + reach * predictor.weights[i]) * (slacks[i] + reach * predictor.slacks[i]);
        }
        double share = predicted / gap(), product = share * share * share * gap() / count;
        Arrays.setAll(aims, i -> (product - predictor.weights[i] * predictor.slacks[i]) / slacks[i]);
        Direction move = toward(aims);
        double step = longestStep(move, DAMPING);
        arrays.addScaled(step, move.weights, weights, count);
        arrays.addScaled(step, move.slacks, slacks, count);
        arrays.addScaled(step / 2, move.twiceY, y, y.length);
        return true;
    }

    /** Newton's direction toward w_i s_i = aims_i s_i, with y = sum w_i (x - c_i). */
    private Direction toward(double[] aims) {
        double[] change = new double[y.length];
        set.passes().combine(slots, aims, count, dual.x(), change);
        arrays.addScaled(-1, y, change, y.length);
        double[] unknowns = Arrays.copyOf(change, y.length + 1);
        unknowns[y.length] = arrays.dot(aims, rooms) - 1;
        matrix.solve(unknowns);
        Direction direction = new Direction(Arrays.copyOf(unknowns, y.length), new double[count], new double[count]);
        set.passes().slopes(slots, count, dual.x(), direction.twiceY, direction.slacks);
        arrays.addScaled(unknowns[y.length], rooms, direction.slacks, count);
        Arrays.setAll(direction.weights, i -> aims[i] - weights[i] * (1 + direction.slacks[i] / slacks[i]));
        return direction;
    }

    private double longestStep(Direction move, double damping) {
        return Math.min(longestStep(weights, move.weights, damping), longestStep(slacks, move.slacks, damping));
    }

    private static double longestStep(double[] values, double[] changes, double damping) {
        double step = 1;
        for (int i = 0; i < values.length; i++) {
            if (step * -changes[i] > damping * values[i]) {
                step = damping * values[i] / -changes[i];
            }
        }
        return step;
    }

    /** Takes the heaviest rows, up to n + 1, whose weights stand out more than their slacks. */
    private boolean adopt() {
        double meanSlack = Arrays.stream(slacks).sum() / count;
        long[] ranked = IntStream.range(0, count)
                .filter(i -> weights[i] * count * meanSlack > slacks[i])
                .mapToLong(i -> Ranks.of(weights[i], i))
                .sorted()
                .toArray();
        if (ranked.length == 0) {
            return false;
        }
        dual.clear();
        for (int k = ranked.length - 1; k >= 0 && dual.size() <= y.length; k--) {
            dual.append(Ranks.slot(ranked[k]), weights[Ranks.slot(ranked[k])]);
        }
        return true;
    }
}
