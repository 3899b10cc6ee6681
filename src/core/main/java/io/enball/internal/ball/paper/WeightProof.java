package io.enball.internal.ball.paper;

import io.enball.internal.ball.proof.Certificate;
import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.engine.kernel.Sum;
import io.enball.internal.engine.rows.Frame;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.scan.RowPasses;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns weights on rows into a proved lower bound. */
public final class WeightProof {
    /** Rows that together hold less than this share of the weight are left out of the proof. */
    private static final double NEGLIGIBLE_WEIGHT = 1e-9;

    private final Rows rows;
    private final RowPasses passes;
    private final @Nullable Frame frame;
    private final Incumbent best;

    /** The passes are over the rows themselves, or over their view in the frame. */
    public WeightProof(Rows rows, RowPasses passes, @Nullable Frame frame, Incumbent best) {
        this.rows = rows;
        this.passes = passes;
        this.frame = frame;
        this.best = best;
    }

    /** Offers the bound that the objective's weights prove. */
    public void offer(SmoothedObjective f) {
        offer(f, row -> row);
    }

    /** The same for an objective on some of the rows. {@code rowOf} gives their numbers, in ascending order. */
    public void offer(SmoothedObjective f, IntUnaryOperator rowOf) {
        int[] support = new int[f.distinctCount()];
        double[] weights = new double[support.length];
        int kept = 0;
        for (int p = 0; p < support.length; p++) {
            if (f.dualWeight(p) >= NEGLIGIBLE_WEIGHT / support.length) {
                support[kept] = rowOf.applyAsInt(f.activeRow(p));
                weights[kept++] = f.dualWeight(p);
            }
        }
        if (kept > 0) {
            weights = Arrays.copyOf(weights, kept);
            Sum.normalize(weights, kept);
            offer(Arrays.copyOf(support, kept), weights, f.x());
        }
    }

    void offer(int[] support, double[] weights, double[] x) {
        double unit = frame == null ? 1 : frame.unit();
        if (best.offerFloor(Certificate.lowerBound(passes, support, weights, support.length, x, frame != null)
                * (unit / best.unit()))) {
            best.setProof(Arrays.stream(support).asLongStream().toArray(), weights);
            best.allowForRounding(roundingOfMean(support, weights, unit) * (unit / best.unit()));
        }
    }

    private double roundingOfMean(int[] support, double[] weights, double unit) {
        double[] first = new double[rows.dimension()], offset = new double[first.length];
        rows.copyRow(support[0], first, 0);
        passes.combine(support, weights, support.length, frame == null ? first : frame.enter(first), offset);
        for (int j = 0; j < offset.length; j++) {
            offset[j] = -offset[j];
        }
        return new Frame(first, unit).roundingOf(offset);
    }
}
