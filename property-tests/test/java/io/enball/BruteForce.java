package io.enball;

import static io.enball.Vectors.dot;
import static io.enball.Vectors.plus;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The smallest radius around a few balls in general position: it tries the ball tangent to every small subset. */
final class BruteForce {
    private BruteForce() {}

    static double radius(Problem problem) {
        double best = Double.POSITIVE_INFINITY;
        for (int subset = 1; subset < 1 << problem.count(); subset++) {
            if (Integer.bitCount(subset) <= problem.dimension() + 1) {
                for (double[] center : tangentCenters(problem.rows(
                        BitSet.valueOf(new long[] {subset}).stream().toArray()))) {
                    double reach = 0;
                    for (int i = 0; i < problem.count(); i++) {
                        reach = Math.max(reach, Vectors.norm(plus(center, -1, problem.centers[i])) + problem.radii[i]);
                    }
                    best = reach < best ? reach : best;
                }
            }
        }
        return best;
    }

    /** With s = R - r_0, the centre is c_0 + p + s q, and |p + s q| = s. Gram-Schmidt solves for p and q edge by edge. */
    private static List<double[]> tangentCenters(Problem subset) {
        double[] p = new double[subset.dimension()], q = p;
        List<double[]> basis = new ArrayList<>();
        for (int i = 1; i < subset.count(); i++) {
            double[] edge = plus(subset.centers[i], -1, subset.centers[0]), normal = edge;
            for (int pass = 0; pass < 2; pass++) {
                for (double[] earlier : basis) {
                    normal = plus(normal, -dot(normal, earlier), earlier);
                }
            }
            normal = Vectors.withLength(normal, 1);
            basis.add(normal);
            double larger = subset.radii[i] - subset.radii[0];
            p = plus(p, ((dot(edge, edge) - larger * larger) / 2 - dot(edge, p)) / dot(edge, normal), normal);
            q = plus(q, (larger - dot(edge, q)) / dot(edge, normal), normal);
        }
        double a = dot(q, q) - 1, b = dot(p, q), c = dot(p, p);
        double root = -(b + Math.copySign(Math.sqrt(b * b - a * c), b));
        double[] base = plus(subset.centers[0], 1, p);
        return List.of(plus(base, root / a, q), plus(base, c / root, q));
    }
}
