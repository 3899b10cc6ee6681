package io.enball.internal.ball.finish;

import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.run.Monitor;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Guesses the support by Mehrotra's interior-point method. Rows nearly on a sphere make the working set a dense linear
 * programme, on which pivots take several times n steps, and this about twenty.
 *
 * <p>It minimises t over the centre x and the slacks s_i = rho_i^2 + t rho_i - |x - c_i|^2 >= 0, whose multipliers are
 * the weights. For balls this leaves out the square of the radius's change, which suffices for a guess.
 */
final class InteriorGuess {
    private static final int MAX_STEPS = 60;

    /** A step goes this share of the way to the nearest bound. */
    private static final double DAMPING = 0.995;

    /** The sum of w_i s_i falls to this share of its start. From a good centre, it starts much lower. */
    private static final double REDUCTION = 1e-9, REDUCTION_FROM_A_CENTER = 2e-4;

    /** Less than this would be lost in the rounding of the squares. */
    private static final double LEAST_DEPTH = 1e-12;

    private final WorkingSet set;
    private final DualPoint dual;
    private final ArrayKernel arrays;
    private final int count;
    private final int[] slots;
    private final double[] touchDistances;
    private final double[] x;
    private final double[] weights;
    private final double[] slacks;
    private final NormalMatrix matrix;

    /** Steps are linear, so they leave every slack too large by this much, which the next step corrects. */
    private double excess;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Direction(double[] twiceRetreat, double[] weights, double[] slacks) {}

    private InteriorGuess(WorkingSet set, DualPoint dual, Monitor monitor) {
        this.set = set;
        this.dual = dual;
        arrays = set.passes().arrays();
        count = set.size();
        slots = IntStream.range(0, count).toArray();
        double meanTouch = 0;
        for (int p = 0; p < dual.size(); p++) {
            meanTouch += dual.weights()[p] * dual.touchDistance(dual.slots()[p]);
        }
        touchDistances = new double[count];
        double t = 0;
        for (int i = 0; i < count; i++) {
            touchDistances[i] = dual.touchDistance(i) / meanTouch;
            t = Math.max(t, 2 * dual.residual(i) / touchDistances[i]);
        }
        x = dual.x().clone();
        weights = new double[count];
        slacks = new double[count];
        for (int i = 0; i < count; i++) {
            weights[i] = 1 / (count * touchDistances[i]);
            slacks[i] = t * touchDistances[i] - dual.residual(i);
        }
        matrix = new NormalMatrix(set, x, touchDistances, monitor);
    }

    /** Starts again from a centre that the points are all about as far from. The first third of the steps would only find that. */
    private void startAt(double[] center) {
        System.arraycopy(center, 0, x, 0, x.length);
        set.passes().squaredDistances(count, x, slacks);
        double largest = arrays.max(slacks, 0, count), depth = 0;
        for (int i = 0; i < count; i++) {
            depth += (largest - slacks[i]) / count;
        }
        for (int i = 0; i < count; i++) {
            slacks[i] = largest - slacks[i] + Math.max(depth, LEAST_DEPTH * largest);
        }
    }

    /** Replaces the measured weights with the guess and returns true, unless there is none. {@code center} is that of a sphere on which points nearly lie. */
    static boolean replace(WorkingSet set, DualPoint dual, double @Nullable [] center, Monitor monitor) {
        InteriorGuess guess = new InteriorGuess(set, dual, monitor);
        if (center != null) {
            guess.startAt(center);
        }
        double goal = (center == null ? REDUCTION : REDUCTION_FROM_A_CENTER) * guess.gap();
        for (int step = 0; step < MAX_STEPS && guess.gap() > goal && guess.step(); step++) {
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
        if (!matrix.factor(roots, Arrays.stream(weights).sum() / 2)) {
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
        arrays.addScaled(-step / 2, move.twiceRetreat, x, x.length);
        excess = (1 - step) * excess + step * step / 4 * arrays.dot(move.twiceRetreat, move.twiceRetreat);
        return true;
    }

    /** Newton's direction toward w_i s_i = aims_i s_i, sum w_i rho_i = 1 and sum w_i (x - c_i) = 0. */
    private Direction toward(double[] aims) {
        double[] coefficients = new double[count], rightSide = new double[x.length];
        Arrays.setAll(coefficients, i -> aims[i] + excess * weights[i] / slacks[i]);
        set.passes().combine(slots, coefficients, count, x, rightSide);
        double[] unknowns = Arrays.copyOf(rightSide, x.length + 1);
        unknowns[x.length] = arrays.dot(coefficients, touchDistances) - 1;
        matrix.solve(unknowns);
        Direction move = new Direction(Arrays.copyOf(unknowns, x.length), new double[count], new double[count]);
        set.passes().slopes(slots, count, x, move.twiceRetreat, move.slacks);
        for (int i = 0; i < count; i++) {
            move.slacks[i] += unknowns[x.length] * touchDistances[i] - excess;
            move.weights[i] = aims[i] - weights[i] * (1 + move.slacks[i] / slacks[i]);
        }
        return move;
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
        // Divided by its touch, a slack is a length; times its touch, a weight is a share of 1.
        double meanSlack = IntStream.range(0, count)
                        .mapToDouble(i -> slacks[i] / touchDistances[i])
                        .sum()
                / count;
        long[] ranked = IntStream.range(0, count)
                .filter(i -> weights[i] * touchDistances[i] * count * meanSlack > slacks[i] / touchDistances[i])
                .mapToLong(i -> Ranks.of(weights[i] * touchDistances[i], i))
                .toArray();
        if (ranked.length == 0) {
            return false;
        }
        dual.clear();
        for (int slot : Ranks.largest(ranked, ranked.length, x.length + 1)) {
            dual.append(slot, weights[slot]);
        }
        return true;
    }
}
