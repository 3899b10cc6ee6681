package io.enball.internal.ball.finish;

import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.linear.ConjugateGradients;
import io.enball.internal.engine.run.Monitor;
import java.util.Arrays;

/**
 * Solves the working set with no factor, for a support too large to have one. It solves the same equations as {@link
 * PivotFinish} by conjugate gradients, and projects each step onto the simplex.
 */
public final class CgFinish implements Finish {
    /** The face may change at the next step, so solving more exactly is wasted. */
    private static final double FORCING = 0.05;

    private static final int MAX_HALVINGS = 60;

    /** Where it suits the data, each step gains a digit. */
    private static final int STEPS_TO_HALVE = 20;

    private final WorkingSet set;
    private final DualPoint dual;
    private final Monitor monitor;
    private final ArrayKernel arrays;
    private final double[] move;

    /** The rows that may have weight in this step, their weights, and minus half their centred residuals. */
    private int[] face = {};

    private double[] weights = {};
    private double[] gradient = {};

    public CgFinish(WorkingSet set, DualPoint dual, Monitor monitor) {
        this.set = set;
        this.dual = dual;
        this.monitor = monitor;
        this.arrays = set.passes().arrays();
        this.move = new double[set.dimension()];
    }

    /** It stalls on ill-conditioned faces. */
    @Override
    public Ending solve(double target) {
        dual.measure();
        double gapBefore = dual.gap();
        for (int step = 1; dual.gap() > target && !monitor.mustStop(); step++) {
            if (step % STEPS_TO_HALVE == 0) {
                if (!(dual.gap() < gapBefore / 2)) {
                    return Ending.STALLED;
                }
                gapBefore = dual.gap();
            }
            // A gradient step lets rows in, and always gains. A Newton step on the rows that remain gains quickly.
            chooseFace(true);
            double[] direction = new double[face.length];
            arrays.addScaled(-1, gradient, direction, face.length);
            search(direction);
            chooseFace(false);
            double[] newton = new double[face.length];
            int cgSteps = ConjugateGradients.solve(
                    this::gramProduct, gradient, FORCING, newton, arrays, () -> monitor.mustStop() || isWild(newton));
            search(newton);
            monitor.finishStepped(dual.size(), cgSteps);
        }
        return Ending.DONE;
    }

    /** On a dependent face the equations have no solution, and the iterates run off along the dependency. */
    private boolean isWild(double[] change) {
        return arrays.dot(change, change) > 1;
    }

    private void chooseFace(boolean withViolators) {
        face = Arrays.copyOf(dual.slots(), set.size());
        weights = new double[set.size()];
        int size = dual.size();
        System.arraycopy(dual.weights(), 0, weights, 0, size);
        double meanResidual = 0;
        for (int p = 0; p < size; p++) {
            meanResidual += dual.residual(face[p]) / dual.size();
        }
        for (int slot = 0; withViolators && slot < set.size(); slot++) {
            if (!dual.holds(slot) && dual.residual(slot) > meanResidual) {
                face[size++] = slot;
            }
        }
        face = Arrays.copyOf(face, size);
        gradient = new double[size];
        for (int p = 0; p < size; p++) {
            gradient[p] = -dual.residual(face[p]) / 2;
        }
        center(gradient);
    }

    private void gramProduct(double[] change, double[] into) {
        set.passes().combine(face, change, face.length, dual.x(), move);
        set.passes().slopes(face, face.length, dual.x(), move, into);
        center(into);
    }

    private static void center(double[] values) {
        double mean = Arrays.stream(values).sum() / values.length;
        for (int p = 0; p < values.length; p++) {
            values[p] -= mean;
        }
    }

    private double curvature(double[] change) {
        set.passes().combine(face, change, face.length, dual.x(), move);
        return arrays.dot(move, move);
    }

    /** Backtracks from the best step along the direction, until its projection gains enough. */
    private void search(double[] direction) {
        double length = Math.sqrt(arrays.dot(direction, direction));
        double step = Math.min(-arrays.dot(gradient, direction) / curvature(direction), 2 / length);
        double[] change = new double[face.length];
        for (int trial = 0; trial < MAX_HALVINGS && step > 0 && !monitor.mustStop(); trial++, step /= 2) {
            project(direction, step, change);
            double slope = -2 * arrays.dot(gradient, change);
            if (slope > 0 && curvature(change) <= 0.9 * slope) {
                dual.clear();
                for (int p = 0; p < face.length; p++) {
                    if (weights[p] + change[p] > 0) {
                        dual.append(face[p], weights[p] + change[p]);
                    }
                }
                break;
            }
        }
        dual.measure();
    }

    /** Writes the change that takes the weights to the point of the simplex nearest to w + step * direction, by Michelot's projection (1986). */
    private void project(double[] direction, double step, double[] change) {
        double shift = Double.NEGATIVE_INFINITY;
        for (int free = face.length + 1, round = 0; round <= face.length; round++) {
            int stillFree = 0;
            double excess = 0;
            for (int p = 0; p < face.length; p++) {
                boolean stays = step * direction[p] - shift > -weights[p];
                stillFree += stays ? 1 : 0;
                excess += stays ? step * direction[p] : -weights[p];
            }
            if (stillFree >= free) {
                break;
            }
            free = stillFree;
            shift = excess / free;
        }
        for (int p = 0; p < face.length; p++) {
            change[p] = Math.max(step * direction[p] - shift, -weights[p]);
        }
    }
}
