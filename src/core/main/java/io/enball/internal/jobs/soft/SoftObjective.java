package io.enball.internal.jobs.soft;

import io.enball.internal.ball.paper.Objective;
import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.kernel.Softmax;
import io.enball.internal.engine.scan.RowPasses;
import java.util.Arrays;

/**
 * F with each max(0, d_i^2 - rho) of the window smoothed to mu ln(1 + exp((d_i^2 - rho) / mu)), at the best rho for each x.
 * With the logistic weights s_i, the Hessian is 2 I plus the scatter of the points under the weights
 * 4 cap s_i (1 - s_i) / mu.
 *
 * <p>S leaves out the points with exp(-|d_i^2 - rho| / mu) under mu epsilon_3 / (16 cap m R^2), for m points within R of x.
 * A scatter is least about its own mean, so taking all of them about that of S shows that the Hessian falls by at most
 * m times 4 cap / mu times that threshold times (2 R)^2, which is epsilon_3. The value and the gradient are exact.
 */
public final class SoftObjective implements Objective {
    private static final int MAX_BOUNDARY_STEPS = 200;

    /** A product of this many numbers from 1 to 2 fits a double. */
    private static final int FACTORS = 512;

    private final Window all;
    private final RowPasses passes;
    private final int[] window;
    private final double[] counts;
    private final int rows;
    private final double[] squared;
    private final double[] slopes;
    private final double[] excess;
    private final double[] nearness;
    private final double[] terms;
    private final int[] kept;
    private final int[] active;
    private final double[] rankWeights;
    private final double[] x;
    private final double[] lineStart;
    private final double[] direction;
    private final double[] gradient;
    private final double[] scatterMean;
    private double mu = 1;
    private double epsilon3;
    private double cut;
    private double directionSquared;
    private double outerSlope;
    private double startBoundary;
    private double boundaryChange;
    private double trialStep;
    private double rankTotal;
    private int activeCount;
    private int sweeps;

    /** The window's mass must lie strictly between 0 and all that it can hold. {@code boundary} is a guess at rho. */
    public SoftObjective(Window all, double[] start, double boundary) {
        this.all = all;
        passes = all.set().passes();
        window = all.slots();
        int count = window.length, n = start.length;
        counts = Arrays.stream(window).mapToDouble(all::count).toArray();
        rows = all.rowsIn(window);
        squared = new double[count];
        slopes = new double[count];
        excess = new double[count];
        nearness = new double[count];
        terms = new double[count];
        kept = new int[count];
        active = new int[count];
        rankWeights = new double[count];
        x = start.clone();
        lineStart = new double[n];
        direction = new double[n];
        gradient = new double[n];
        scatterMean = new double[n];
        startBoundary = boundary;
        readAlong(direction);
    }

    @Override
    public void smooth(double newMu, double newEpsilon3) {
        mu = newMu;
        epsilon3 = newEpsilon3;
        evaluate(trialStep, 0);
        moveToTrial();
    }

    @Override
    public void readAlong(double[] d) {
        startBoundary = boundary();
        System.arraycopy(x, 0, lineStart, 0, x.length);
        System.arraycopy(d, 0, direction, 0, d.length);
        directionSquared = arrays().dot(d, d);
        outerSlope = (1 - all.mass()) * arrays().dot(x, d) - arrays().dot(all.fixedSum(), d);
        boundaryChange = 0;
        trialStep = 0;
        passes.distancesAndSlopes(window, window.length, x, direction, squared, slopes);
    }

    @Override
    public double evaluate(double step, double ceiling) {
        trialStep = step;
        double curve = step * step * directionSquared;
        // The growth that all points share is left to rho, which then moves little.
        for (int p = 0; p < excess.length; p++) {
            excess[p] = (squared[p] - startBoundary) + 2 * step * slopes[p];
        }
        double farthest = startBoundary + curve + arrays().max(excess, 0, excess.length);
        cut = mu * epsilon3 / (16 * all.cap() * rows * farthest);
        findBoundary();
        double hinges = 0, logarithm = 0, product = 1;
        for (int p = 0; p < excess.length; p++) {
            hinges += counts[p] * Math.max(0, excess[p] - boundaryChange);
            if (counts[p] == 1) {
                product *= 1 + terms[p];
            } else {
                logarithm += counts[p] * StrictMath.log1p(terms[p]);
            }
            if (p % FACTORS == FACTORS - 1) {
                logarithm += StrictMath.log(product);
                product = 1;
            }
        }
        return curve
                + 2 * step * outerSlope
                + all.mass() * boundaryChange
                + all.cap() * (hinges + mu * (logarithm + StrictMath.log(product)));
    }

    /** Newton's method for the rho at which the weights sum to the mass, kept within a bracket. */
    private void findBoundary() {
        double wanted = all.mass() / all.cap(),
                low = Double.NEGATIVE_INFINITY,
                high = Double.POSITIVE_INFINITY,
                stride = 4 * mu;
        boolean last = false;
        for (int round = 0; ; round++) {
            sweeps++;
            for (int p = 0; p < excess.length; p++) {
                nearness[p] = -Math.abs(excess[p] - boundaryChange);
            }
            arrays().shiftedExp(nearness, new Softmax(0, mu, cut), terms, kept, 0, terms.length);
            double beyond = -wanted, parts = 0, slope = 0;
            for (int p = 0; p < excess.length; p++) {
                double inverse = 1 / (1 + terms[p]),
                        part = counts[p] * terms[p] * inverse,
                        sign = Math.copySign(1, excess[p] - boundaryChange);
                beyond += counts[p] * (0.5 + 0.5 * sign);
                parts -= sign * part;
                slope += part * inverse;
            }
            double surplus = beyond + parts, next = boundaryChange + Math.clamp(mu * surplus / slope, -stride, stride);
            if (!(Math.abs(surplus) > 1e-13 * (1 + slope)) || round == MAX_BOUNDARY_STEPS || last) {
                return;
            }
            last = Math.abs(surplus) < 1e-6 * slope; // The next step squares that.
            low = surplus > 0 ? boundaryChange : low;
            high = surplus > 0 ? high : boundaryChange;
            next = next > low && next < high ? next : (low + high) / 2;
            if (next == boundaryChange || !Double.isFinite(next)) {
                return;
            }
            boundaryChange = next;
            stride *= 2;
        }
    }

    @Override
    public boolean moveToTrial() {
        boolean moved = false;
        for (int j = 0; j < x.length; j++) {
            double next = lineStart[j] + trialStep * direction[j];
            moved |= next != x[j];
            x[j] = next;
        }
        double[] weights = nearness;
        for (int p = 0; p < window.length; p++) {
            weights[p] = all.cap(window[p]) * (excess[p] >= boundaryChange ? 1 : terms[p]) / (1 + terms[p]);
            all.weights()[window[p]] = weights[p];
        }
        passes.combine(window, weights, window.length, x, gradient);
        for (int j = 0; j < x.length; j++) {
            gradient[j] = 2 * (gradient[j] + ((1 - all.mass()) * x[j] - all.fixedSum()[j]));
        }
        rankTotal = 0;
        for (activeCount = 0; activeCount < kept.length && kept[activeCount] >= 0; activeCount++) {
            double term = terms[kept[activeCount]];
            active[activeCount] = window[kept[activeCount]];
            rankWeights[activeCount] = 4 * all.cap(active[activeCount]) / mu * term / ((1 + term) * (1 + term));
            rankTotal += rankWeights[activeCount];
        }
        passes.combine(active, rankWeights, activeCount, x, scatterMean);
        return moved;
    }

    @Override
    public void hessianProduct(double[] d, double[] into) {
        Arrays.fill(into, 0);
        if (rankTotal > 0) {
            passes.rankProduct(active, rankWeights, activeCount, x, d, into);
            arrays().addScaled(-arrays().dot(scatterMean, d) / rankTotal, scatterMean, into, into.length);
        }
        arrays().addScaled(2, d, into, into.length);
    }

    /** How often the weights have been computed. */
    int sweeps() {
        return sweeps;
    }

    /** rho at x. */
    public double boundary() {
        return startBoundary + boundaryChange + trialStep * trialStep * directionSquared;
    }

    @Override
    public ArrayKernel arrays() {
        return passes.arrays();
    }

    @Override
    public double[] x() {
        return x;
    }

    @Override
    public double[] gradient() {
        return gradient;
    }

    @Override
    public int activeCount() {
        return activeCount;
    }
}
