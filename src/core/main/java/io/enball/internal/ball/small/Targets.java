package io.enball.internal.ball.small;

import java.util.Arrays;

/**
 * Finds where the weights of the members should go. With edges e_i from the first ball, and d_i the differences of their
 * radii, the ball that touches all has its centre at the sum of t_i e_i, where 2 G t = |e|^2 - d^2 + 2 rho d. G is the
 * edges' Gram matrix, and rho is the distance from the first centre. It factors 2 G as L D L^T.
 */
final class Targets {
    private static final int SLOTS = Members.SLOTS;

    private final Members members;

    /** By edge, from 1. {@code scaled} is one row of L D. */
    private final double[] lower = new double[SLOTS * SLOTS],
            scaled = new double[SLOTS],
            inverses = new double[SLOTS],
            a = new double[SLOTS],
            b = new double[SLOTS];

    Targets(Members members) {
        this.members = members;
    }

    int aim() {
        return members.size <= 4 ? aimInSpace() : aimAnywhere();
    }

    private double squared(int p, int q) {
        return members.squared[members.slots[p] * SLOTS + members.slots[q]];
    }

    private double difference(int p) {
        return members.radii[members.slots[p]] - members.radii[members.slots[0]];
    }

    private boolean isDependent(int edge, double pivot, double squared) {
        return edge > members.dimension || !(pivot > Members.DEPENDENT * squared);
    }

    /** The same steps, written out for up to three edges, where loops would be mostly wrong guesses. An edge that is not there has zeros. */
    private int aimInSpace() {
        int last = members.size - 1;
        double e1 = squared(1, 0),
                e2 = 0,
                e3 = 0,
                inverse1 = 1 / (2 * e1),
                inverse2 = 0,
                inverse3 = 0,
                l21 = 0,
                l31 = 0,
                l32 = 0;
        if (isDependent(1, 2 * e1, e1)) {
            return aimAnywhere();
        }
        if (last > 1) {
            e2 = squared(2, 0);
            double g21 = e2 + e1 - squared(2, 1);
            l21 = g21 * inverse1;
            double pivot = 2 * e2 - g21 * l21;
            if (isDependent(2, pivot, e2)) {
                return aimAnywhere();
            }
            inverse2 = 1 / pivot;
        }
        if (last > 2) {
            e3 = squared(3, 0);
            double g31 = e3 + e1 - squared(3, 1), g32 = e3 + e2 - squared(3, 2) - g31 * l21;
            l31 = g31 * inverse1;
            l32 = g32 * inverse2;
            double pivot = 2 * e3 - g31 * l31 - g32 * l32;
            if (isDependent(3, pivot, e3)) {
                double c1 = l31 - l21 * l32;
                return write(Members.RAY, -c1, -l32, 1);
            }
            inverse3 = 1 / pivot;
        }
        double z1 = e1, z2 = e2 - l21 * z1, z3 = e3 - l31 * z1 - l32 * z2, rho = 0;
        if (members.hasRadii) {
            double d1 = difference(1), d2 = last > 1 ? difference(2) : 0, d3 = last > 2 ? difference(3) : 0;
            double a1 = e1 - d1 * d1, a2 = e2 - d2 * d2 - l21 * a1, a3 = e3 - d3 * d3 - l31 * a1 - l32 * a2;
            double b1 = 2 * d1, b2 = 2 * d2 - l21 * b1, b3 = 2 * d3 - l31 * b1 - l32 * b2;
            rho = members.touch(
                    (a1 * a1 * inverse1 + a2 * a2 * inverse2 + a3 * a3 * inverse3) / 2,
                    (a1 * b1 * inverse1 + a2 * b2 * inverse2 + a3 * b3 * inverse3) / 2,
                    (b1 * b1 * inverse1 + b2 * b2 * inverse2 + b3 * b3 * inverse3) / 2);
            z1 = rho < 0 ? b1 : a1 + rho * b1;
            z2 = rho < 0 ? b2 : a2 + rho * b2;
            z3 = rho < 0 ? b3 : a3 + rho * b3;
        }
        double t3 = z3 * inverse3, t2 = z2 * inverse2 - l32 * t3, t1 = z1 * inverse1 - l21 * t2 - l31 * t3;
        return write(rho < 0 ? Members.RAY : Members.POINT, t1, t2, t3);
    }

    private int write(int kind, double t1, double t2, double t3) {
        double[] target = members.target;
        target[0] = (kind == Members.POINT ? 1 : 0) - t1 - t2 - t3;
        target[1] = t1;
        target[2] = t2;
        target[3] = t3;
        return kind;
    }

    private int aimAnywhere() {
        int last = members.size - 1;
        double[] target = members.target;
        double aa = 0, ab = 0, bb = 0;
        for (int i = 1; i <= last; i++) {
            double e = squared(i, 0), d = difference(i), pivot = 2 * e, ai = e - d * d, bi = 2 * d;
            for (int j = 1; j < i; j++) {
                double g = e + squared(j, 0) - squared(i, j);
                for (int k = 1; k < j; k++) {
                    g -= scaled[k] * lower[j * SLOTS + k];
                }
                double l = g * inverses[j];
                scaled[j] = g;
                lower[i * SLOTS + j] = l;
                pivot -= g * l;
                ai -= l * a[j];
                bi -= l * b[j];
            }
            if (isDependent(i, pivot, e)) {
                if (i < last) {
                    return Members.FAILED;
                }
                // The last edge is a combination of the others, along which the weights can move without end.
                Arrays.fill(target, 1, last, 0);
                target[last] = 1;
                return substitute(Members.RAY);
            }
            inverses[i] = 1 / pivot;
            a[i] = ai;
            b[i] = bi;
            aa += ai * ai * inverses[i];
            ab += ai * bi * inverses[i];
            bb += bi * bi * inverses[i];
        }
        double rho = members.hasRadii ? members.touch(aa / 2, ab / 2, bb / 2) : 0;
        for (int i = 1; i <= last; i++) {
            target[i] = (rho < 0 ? b[i] : a[i] + rho * b[i]) * inverses[i];
        }
        return substitute(rho < 0 ? Members.RAY : Members.POINT);
    }

    /** Solves L^T t = target in place, and gives the first ball the rest of the weight. */
    private int substitute(int kind) {
        double[] target = members.target;
        double rest = kind == Members.POINT ? 1 : 0;
        for (int i = members.size - 1; i > 0; i--) {
            for (int k = 1; k < i; k++) {
                target[k] -= lower[i * SLOTS + k] * target[i];
            }
            rest -= target[i];
        }
        target[0] = rest;
        return kind;
    }
}
