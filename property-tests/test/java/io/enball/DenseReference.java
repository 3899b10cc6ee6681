package io.enball;

import java.util.Arrays;
import java.util.Collections;
import org.apache.commons.numbers.core.DD;

/** f(x; mu), its gradient and its dense Hessian over all rows, straight from Lemma 2.1, in 106-bit arithmetic. */
final class DenseReference {
    /** The unsmoothed f(x). */
    final DD reach;

    final DD value;
    final double[] gradient;
    final double[][] hessian;

    DenseReference(double[][] centers, double[] radii, double[] x, double mu) {
        int m = centers.length, n = x.length;
        DD[] g = new DD[m], terms = new DD[m];
        DD plain = DD.ZERO, largest = DD.ZERO, sum = DD.ZERO;
        for (int i = 0; i < m; i++) {
            DD squared = DD.ZERO;
            for (int j = 0; j < n; j++) {
                squared = squared.add(DD.ofDifference(x[j], centers[i][j]).square());
            }
            g[i] = squared.add(DD.ofSquare(mu)).sqrt();
            plain = max(plain, squared.sqrt().add(radii[i]));
            largest = max(largest, g[i].add(radii[i]));
        }
        for (int i = 0; i < m; i++) {
            terms[i] = exp(g[i].add(radii[i]).subtract(largest).divide(mu));
            sum = sum.add(terms[i]);
        }
        reach = plain;
        value = largest.add(log(sum).multiply(mu));
        DD[] first = zeros(n), second = zeros(n * n), direction = zeros(n);
        for (int i = 0; i < m; i++) {
            DD lambda = terms[i].divide(sum),
                    overG = lambda.divide(g[i]),
                    outer = lambda.divide(mu).subtract(overG);
            for (int j = 0; j < n; j++) {
                direction[j] = DD.ofDifference(x[j], centers[i][j]).divide(g[i]);
                first[j] = first[j].add(lambda.multiply(direction[j]));
            }
            for (int k = 0; k < n * n; k++) {
                second[k] = second[k]
                        .add(outer.multiply(direction[k / n]).multiply(direction[k % n]))
                        .add(k / n == k % n ? overG : DD.ZERO);
            }
        }
        gradient = Arrays.stream(first).mapToDouble(DD::doubleValue).toArray();
        hessian = new double[n][n];
        for (int k = 0; k < n * n; k++) {
            hessian[k / n][k % n] = second[k]
                    .subtract(first[k / n].multiply(first[k % n]).divide(mu))
                    .doubleValue();
        }
    }

    private static DD[] zeros(int length) {
        return Collections.nCopies(length, DD.ZERO).toArray(DD[]::new);
    }

    private static DD max(DD a, DD b) {
        return a.subtract(b).hi() >= 0 ? a : b;
    }

    /** Taylor's series at t / 1024, squared ten times: good to about 95 bits. */
    private static DD exp(DD t) {
        if (t.hi() < -500) {
            return DD.ZERO;
        }
        DD series = DD.ONE, small = t.scalb(-10);
        for (int k = 25; k >= 1; k--) {
            series = series.multiply(small).divide(k).add(1);
        }
        for (int k = 0; k < 10; k++) {
            series = series.square();
        }
        return series;
    }

    /** One Newton step doubles the digits of the plain logarithm. */
    private static DD log(DD value) {
        DD rough = DD.of(Math.log(value.hi()));
        return rough.add(value.multiply(exp(rough.negate()))).subtract(1);
    }
}
