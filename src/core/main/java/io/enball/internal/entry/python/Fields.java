package io.enball.internal.entry.python;

import io.enball.Method;
import io.enball.Status;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.ball.proof.Witnesses;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.warmup.LoopChoice;
import io.enball.internal.entry.Outcome;
import io.enball.internal.jobs.common.Job;
import io.enball.internal.jobs.cover.FarthestFirst;
import io.enball.internal.jobs.groups.GroupAnswers;
import io.enball.internal.jobs.rbf.KernelModel;
import io.enball.internal.jobs.rbf.RbfProof;
import io.enball.internal.jobs.rbf.RbfScores;
import io.enball.internal.jobs.rbf.SupportRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An answer as one array of doubles. It begins with two places for each {@link Name}: a number and a 0, or where a list begins and
 * ends. Python asks for the names once, and then finds each field by its name.
 */
@SuppressWarnings("EnumOrdinal") // Python gets the constants' order from here too.
final class Fields {
    private enum Name {
        STATUS,
        RADIUS,
        OBJECTIVE,
        LOWER_BOUND,
        CENTERS,
        SUPPORT,
        WEIGHTS,
        METHOD,
        VECTOR,
        VECTOR_SHARE,
        THREADS,
        COUNT,
        FINISHED,
        PASSES,
        READS,
        SECONDS,
        RADII,
        PROOF_STARTS,
        OUTSIDE,
        OWNERS,
        SIZES,
        STATUSES,
        LOWER_BOUNDS,
        GAMMA,
        SPREAD,
        CENTER_SQUARED,
        SUPPORT_VALUES,
        SUPPORT_STARTS,
        SUPPORT_COLUMNS,
        PICKS,
        DISTANCES,
        SCORES
    }

    private static final int HEAD = 2 * Name.values().length;

    private double[] values = new double[HEAD + 32];
    private int size = HEAD;

    private Fields() {}

    /** Three lines of words: the fields, the statuses and the methods, each in the order of their numbers. */
    static String legend() {
        StringBuilder legend = new StringBuilder();
        for (Object[] constants : new Object[][] {Name.values(), Status.values(), Method.values()}) {
            for (Object constant : constants) {
                legend.append(constant).append(' ');
            }
            legend.append('\n');
        }
        return legend.toString();
    }

    static double[] ofScores(double[] scores) {
        return new Fields().list(Name.SCORES, scores).done();
    }

    static double[] of(Outcome<Solution> found) {
        Fields fields = new Fields();
        fields.add(found.answer());
        return fields.ending(found);
    }

    static double[] ofEach(Outcome<GroupAnswers> found) {
        Fields fields = new Fields();
        fields.add(found.answer());
        return fields.ending(found);
    }

    static double[] ofModel(Outcome<KernelModel> found, Workers workers) {
        Fields fields = new Fields();
        fields.add(found.answer(), workers);
        return fields.ending(found);
    }

    static double[] ofPicks(Outcome<FarthestFirst.Result> found) {
        return new Fields()
                .list(Name.PICKS, found.answer().rows())
                .list(Name.DISTANCES, found.answer().distances())
                .number(Name.RADIUS, found.answer().radius())
                .ending(found);
    }

    private double[] ending(Outcome<?> found) {
        Job job = found.job();
        return number(Name.STATUS, found.status().ordinal())
                .number(Name.METHOD, job.method().ordinal())
                .number(Name.VECTOR, job.usage().loopChoice() == LoopChoice.SCALAR ? 0 : 1)
                .number(Name.VECTOR_SHARE, job.usage().vectorShare())
                .number(Name.THREADS, job.threads())
                .number(Name.COUNT, (double) job.count())
                .number(Name.FINISHED, found.finished() ? 1 : 0)
                .number(Name.PASSES, job.monitor().passes())
                .number(Name.READS, job.monitor().reads())
                .number(Name.SECONDS, job.monitor().elapsedNanos() / 1e9)
                .done();
    }

    private void add(Solution solution) {
        number(Name.RADIUS, solution.radius())
                .number(Name.OBJECTIVE, solution.minimised())
                .number(Name.LOWER_BOUND, solution.lowerBound())
                .list(Name.CENTERS, solution.centers())
                .list(Name.RADII, solution.radii())
                .list(Name.OUTSIDE, solution.outside())
                .list(Name.OWNERS, solution.owners())
                .list(Name.SIZES, solution.sizes())
                .add(solution.witnesses());
    }

    private void add(Witnesses proofs) {
        list(Name.PROOF_STARTS, proofs.starts())
                .list(Name.SUPPORT, proofs.rows())
                .list(Name.WEIGHTS, proofs.weights());
    }

    private void add(GroupAnswers groups) {
        int count = groups.count(), n = groups.dimension();
        double[] centers = new double[count * n], center = new double[n];
        List<Witnesses.One> proofs = new ArrayList<>();
        for (int g = 0; g < count; g++) {
            groups.copyCenter(g, center);
            System.arraycopy(center, 0, centers, g * n, n);
            proofs.add(new Witnesses.One(groups.lowerBound(g), groups.support(g), groups.weights(g)));
        }
        list(Name.CENTERS, centers)
                .list(
                        Name.STATUSES,
                        IntStream.range(0, count)
                                .map(g -> groups.status(g).ordinal())
                                .toArray())
                .list(
                        Name.RADII,
                        IntStream.range(0, count).mapToDouble(groups::radius).toArray())
                .list(
                        Name.LOWER_BOUNDS,
                        IntStream.range(0, count)
                                .mapToDouble(groups::lowerBound)
                                .toArray())
                .add(Witnesses.of(proofs));
    }

    /** D goes with the ball, so that scoring a few rows later does not cost a pass over all pairs of the support. */
    private void add(KernelModel model, Workers workers) {
        RbfProof proof = model.proof();
        number(Name.RADIUS, proof.radius())
                .number(Name.OBJECTIVE, proof.objective())
                .number(Name.LOWER_BOUND, proof.lowerBound())
                .list(Name.SUPPORT, proof.support())
                .list(Name.WEIGHTS, proof.weights())
                .list(Name.OUTSIDE, proof.outside())
                .number(Name.GAMMA, model.gamma())
                .number(Name.CENTER_SQUARED, model.centerSquared());
        SupportRows support = model.support();
        if (support != null) {

            number(
                            Name.SPREAD,
                            proof.spreadIsExact()
                                    ? proof.spread()
                                    : new RbfScores(support, proof.weights(), model.gamma(), workers).spread())
                    .list(Name.SUPPORT_VALUES, support.values());
            if (support.sparse() != null) {
                list(Name.SUPPORT_STARTS, support.compressed().starts())
                        .list(Name.SUPPORT_COLUMNS, support.compressed().columns());
            }
        }
    }

    private Fields number(Name name, double value) {
        values[2 * name.ordinal()] = value;
        return this;
    }

    /** Returns where the list begins. */
    private int reserve(Name name, int length) {
        int first = size;
        size = Math.addExact(size, length);
        values = size <= values.length ? values : Arrays.copyOf(values, size + Math.min(size / 2, 1 << 20));
        values[2 * name.ordinal()] = first;
        values[2 * name.ordinal() + 1] = size;
        return first;
    }

    private Fields list(Name name, double[] list) {
        int at = reserve(name, list.length);
        System.arraycopy(list, 0, values, at, list.length);
        return this;
    }

    private Fields list(Name name, long[] list) {
        int at = reserve(name, list.length);
        for (long value : list) {
            values[at++] = (double) value;
        }
        return this;
    }

    private Fields list(Name name, int[] list) {
        int at = reserve(name, list.length);
        for (int value : list) {
            values[at++] = value;
        }
        return this;
    }

    private double[] done() {
        return values;
    }
}
