package io.enball;

import static io.enball.Vectors.logUniform;
import static io.enball.Vectors.plus;

import io.enball.internal.ball.paper.Objective;
import io.enball.internal.ball.paper.SmoothedObjective;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.scan.RowPasses;
import io.enball.internal.engine.warmup.LoopChoice;
import java.lang.foreign.Arena;
import java.util.SplittableRandom;

/** A point x, balls around it, mu and epsilon_3; and how far the production kernels may round there. */
final class SmoothCase {
    private static final double U = 0x1p-53;

    final double[][] centers;
    final double[] radii;
    final double[] x;
    final double mu;
    final double epsilon3;

    private SmoothCase(SplittableRandom random, int m, int n) {
        centers = new double[m][];
        radii = new double[m];
        x = Vectors.gaussian(random, n);
        mu = random.nextInt(8) == 0 ? 1 : logUniform(random, 1e-3, 1);
        epsilon3 = random.nextInt(8) == 0 ? 1 : logUniform(random, 1e-2, 1);
    }

    /** Balls whose f_i differ by a few mu, so that many have weight. */
    static SmoothCase cloud(SplittableRandom random) {
        SmoothCase made = new SmoothCase(random, random.nextInt(1, 60), random.nextInt(1, 12));
        double spread = logUniform(random, 0.1, 40);
        for (int i = 0; i < made.centers.length; i++) {
            double distance = random.nextInt(20) == 0 ? 0 : logUniform(random, 1e-3, 2);
            made.place(i, Vectors.unit(random, made.x.length), distance, 2.5 + made.mu * spread * random.nextDouble());
        }
        return made;
    }

    /**
     * A few heavy rows on one side of x, and many light ones opposite, where dropping them does most harm. In most cases
     * the light weights are just under the threshold; in the others they are above it, and must be kept.
     */
    static SmoothCase nearThreshold(SplittableRandom random) {
        SmoothCase made = new SmoothCase(random, random.nextInt(20, 300), random.nextInt(1, 12));
        int m = made.centers.length, n = made.x.length, heavy = random.nextInt(1, 4);
        double threshold = made.mu * made.epsilon3 / (10 * m);
        double lambda = random.nextInt(4) > 0
                ? threshold * random.nextDouble(0.9, 0.999)
                : Math.min(0.4 / m, threshold * random.nextDouble(2, 90));
        double lightTerm = lambda * heavy / (1 - lambda * (m - heavy));
        double top = 2 + 30 * made.mu, jitter = logUniform(random, 1e-3, 1) / Math.sqrt(n);
        double[] side = Vectors.unit(random, n);
        int firstHeavy = random.nextInt(m - heavy + 1);
        for (int i = 0; i < m; i++) {
            boolean isHeavy = i >= firstHeavy && i < firstHeavy + heavy;
            double[] direction = plus(Vectors.times(jitter, Vectors.gaussian(random, n)), isHeavy ? 1 : -1, side);
            made.place(
                    i,
                    direction,
                    random.nextDouble(0.2, 1.5) + 4 * made.mu,
                    isHeavy ? top : top + made.mu * Math.log(lightTerm));
        }
        return made;
    }

    private void place(int i, double[] direction, double distance, double f) {
        centers[i] = plus(x, 1, Vectors.withLength(direction, distance));
        radii[i] = f - Math.hypot(distance, mu);
    }

    DenseReference exact() {
        return new DenseReference(centers, radii, x, mu);
    }

    /** The production objective, on off-heap rows. */
    SmoothedObjective objective(LoopChoice kernels, double[] at, double atMu, double truncation) {
        BallSet balls = BallSet.copyOf(centers, radii, Arena.ofAuto());
        SmoothedObjective f =
                new SmoothedObjective(new RowPasses(balls.rows(), new Kernels(kernels), new Workers(null)), at);
        f.smooth(atMu, truncation);
        return f;
    }

    static double value(SmoothedObjective f) {
        return f.startReach() + f.truncatedValue();
    }

    static double[][] hessian(Objective f) {
        int n = f.x().length;
        double[][] columns = new double[n][n];
        for (int j = 0; j < n; j++) {
            double[] axis = new double[n];
            axis[j] = 1;
            f.hessianProduct(axis, columns[j]);
        }
        return columns;
    }

    /** Each f_i takes under n + 8 roundings. Every f_i here is under 3 + 40 mu. */
    private double reachError() {
        return (x.length + 8) * U * (3 + 40 * mu);
    }

    /** The value moves no more than the f_i do, besides the m roundings of a sum whose logarithm is scaled by mu. */
    double valueRounding() {
        return 2 * reachError() + mu * (centers.length + 20) * U;
    }

    /** The gradient is a mean of vectors no longer than 1, whose weights are off by a factor exp(2 error / mu). */
    double gradientRounding() {
        return 4 * reachError() / mu + 2 * (centers.length + x.length + 20) * U;
    }

    /** The Hessian has three such means, each of matrices of norm at most 1 / mu, and one of them squared. */
    double hessianRounding() {
        return 4 * Math.sqrt(x.length) * gradientRounding() / mu;
    }

    @Override
    public String toString() {
        return centers.length + " x " + x.length + ", mu " + mu + ", epsilon_3 " + epsilon3;
    }
}
