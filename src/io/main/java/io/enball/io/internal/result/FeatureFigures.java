package io.enball.io.internal.result;

import io.enball.Status;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * What a ball in a feature space claims, whatever its kernel. It is checked in plain doubles with compensated sums, which measure
 * every row against every support row to about 1e-14 of the result.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record FeatureFigures(
        Terms terms, double share, double radius, long[] outside, double objective, double lowerBound, Proof proof) {
    /** The check's own relative error, and the gap that is optimal whatever the tolerance. */
    private static final double OWN_ERROR = 2e-14, ALLOWANCE = 1e-30;

    /** Gives, for a row, half its squared distance in feature space from the support row at each place. */
    public interface Dissimilarities extends LongFunction<IntToDoubleFunction> {}

    /**
     * The first thing claimed that is not so.
     *
     * @param unit about the kernel's largest entry
     */
    public Optional<String> fault(long count, Dissimilarities apart, double unit, double @Nullable [] rowWeights) {
        if (count != terms.count() || (rowWeights != null && rowWeights.length != count)) {
            return Optional.of(
                    "the result is for " + terms.count() + " rows, but the data or its weights have another number");
        }
        if (!(share >= 0 && share < 1)) {
            return Optional.of("the share is not between 0 and 1");
        }
        double[] sizes = rowWeights != null
                ? inRange(rowWeights)
                : DoubleStream.generate(() -> 1).limit(count).toArray();
        return proof.fault(count).or(() -> figureFault(field(count, apart), sizes, unit));
    }

    /** Only the weights' ratios count. The largest goes near the top of the range, so that any share of their total keeps its digits. */
    private static double[] inRange(double[] weights) {
        double[] scaled = weights.clone();
        for (int round = 0; round < 2; round++) {
            // A subnormal number shows its exponent only in the second round.
            int shift = 900 - Math.getExponent(Arrays.stream(scaled).max().orElse(1)) - (round == 0 ? 64 : 0);
            Arrays.setAll(scaled, row -> scaled[row] == 0 ? 0 : Math.max(0x1p-900, Math.scalb(scaled[row], shift)));
        }
        return scaled;
    }

    private double[] field(long count, Dissimilarities apart) {
        double total = proof.total().doubleValue();
        return LongStream.range(0, count)
                .parallel()
                .mapToDouble(row -> {
                    IntToDoubleFunction from = apart.apply(row);
                    DD sum = DD.ZERO;
                    for (int p = 0; p < proof.weights().length; p++) {
                        sum = sum.add(proof.weights()[p] * from.applyAsDouble(p));
                    }
                    return sum.doubleValue() / total;
                })
                .toArray();
    }

    private Optional<String> figureFault(double[] field, double[] sizes, double unit) {
        double total = proof.total().doubleValue(),
                all = Arrays.stream(sizes).sum(),
                product = share * all,
                whole = Math.rint(product);
        double
                wanted =
                        Math.min(
                                whole > 0 && Math.abs(product - whole) <= 2 * Math.ulp(whole) ? whole : product,
                                Math.nextDown(all)),
                least = Arrays.stream(sizes).filter(size -> size > 0).min().orElse(1),
                k = Math.max(wanted, least),
                allowed = wanted <= least ? 0 : wanted * (1 + OWN_ERROR);
        IntUnaryOperator rowAt = p -> (int) proof.support()[p];
        double
                spread =
                        IntStream.range(0, proof.weights().length)
                                        .mapToDouble(p -> proof.weights()[p] * field[rowAt.applyAsInt(p)])
                                        .sum()
                                / total,
                fullest =
                        IntStream.range(0, proof.weights().length)
                                .mapToDouble(p -> proof.weights()[p] / total * (k / sizes[rowAt.applyAsInt(p)]))
                                .max()
                                .orElseThrow();
        double[] squared = Arrays.stream(field).map(h -> 2 * h - spread).toArray();
        return outsideFault(squared, sizes, spread, allowed)
                .or(() -> gapFault(objectiveOf(squared, sizes, k), spread / Math.max(1, fullest), unit));
    }

    private Optional<String> outsideFault(double[] squared, double[] sizes, double spread, double allowed) {
        int listed = 0;
        DD weight = DD.ZERO;
        for (int row = 0; row < squared.length; row++) {
            boolean claimed = listed < outside.length && outside[listed] == row;
            double wrongBy = claimed ? radius * radius - squared[row] : squared[row] - radius * radius;
            if (sizes[row] > 0 && !(wrongBy <= OWN_ERROR * (Math.abs(squared[row]) / 2 + 1.5 * Math.abs(spread)))) {
                return Optional.of("row " + row + ", counting from 0, is "
                        + (claimed ? "listed as outside, but is not" : "outside, but is not listed"));
            }
            listed += claimed ? 1 : 0;
            weight = weight.add(claimed ? sizes[row] : 0);
        }
        return listed < outside.length || weight.doubleValue() > allowed
                ? Optional.of("the rows outside are not in order, not in the data, or more than the share allows")
                : Optional.empty();
    }

    /** The mean of the largest squares, taken until they weigh k. */
    private static double objectiveOf(double[] squared, double[] sizes, double k) {
        DD sum = DD.ZERO, left = DD.of(k);
        for (int row : IntStream.range(0, squared.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -squared[i]))
                .toList()) {
            double taken = Math.max(0, Math.min(sizes[row], left.doubleValue()));
            sum = sum.add(taken / k * squared[row]);
            left = left.subtract(taken);
        }
        return sum.doubleValue();
    }

    private Optional<String> gapFault(double exact, double proved, double unit) {
        // A solve that ended in float32 has wider margins, and says so in its gap.
        if (radius * radius > exact * (1 + 1e-9) + 2 * (objective - lowerBound) + ALLOWANCE * unit) {
            return Optional.of("the radius is larger than the share needs");
        }
        if (!(exact <= objective * (1 + OWN_ERROR)) || !(lowerBound <= Math.max(0, proved) * (1 + OWN_ERROR))) {
            return Optional.of(
                    "F is " + exact + " and the weights prove " + proved + ", not " + objective + " and " + lowerBound);
        }
        return terms.status() != Status.OPTIMAL
                        || Math.sqrt(objective) - Math.sqrt(lowerBound)
                                <= terms.tolerance() * Math.sqrt(objective) + ALLOWANCE * Math.sqrt(unit)
                ? Optional.empty()
                : Optional.of("the status is OPTIMAL, but the gap is more than the tolerance allows");
    }
}
