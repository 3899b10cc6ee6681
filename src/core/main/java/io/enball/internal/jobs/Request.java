package io.enball.internal.jobs;

import io.enball.internal.jobs.cover.Goal;
import io.enball.internal.jobs.faces.Mesh;
import io.enball.internal.engine.rows.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One question, from any front end. {@link Dispatcher} answers it. */
public record Request(
        JobKind kind,
        Metric metric,
        Data data,
        @Nullable RowGroups groups,
        @Nullable Amount amount) {
    /** For rows in this JVM, all together. */
    public static Request of(JobKind kind, Metric metric, Rows rows, @Nullable Amount amount) {
        return new Request(kind, metric, new Data.Local(rows), null, amount);
    }

    /** For rows on other machines. */
    public static Request of(JobKind kind, RemoteSource source, boolean hasRadii, @Nullable Amount amount) {
        return new Request(kind, Metric.EUCLIDEAN, new Data.Remote(source, hasRadii), null, amount);
    }

    /** For whole shapes. */
    public static Request of(Metric metric, Mesh mesh, Goal goal) {
        return new Request(JobKind.WHOLE_COVER, metric, new Data.Shapes(mesh), null, new Amount.Balls(goal));
    }

    public Request forEach(RowGroups some) {
        return new Request(kind, metric, data, some, amount);
    }

    /** A plain request loads none of the classes that this names. */
    List<JobKind.Feature> features(Settings settings) {
        List<JobKind.Feature> features = new ArrayList<>();
        if (data.hasRadii()) {
            features.add(JobKind.Feature.RADII);
        }
        if (groups != null) {
            features.add(JobKind.Feature.GROUPS);
        }
        if (metric == Metric.EARTH) {
            features.add(JobKind.Feature.EARTH);
        }
        if (!(data instanceof Data.Local) && (data instanceof Data.Remote || data instanceof Data.Sparse)) {
            features.add(data instanceof Data.Remote ? JobKind.Feature.SPARK : JobKind.Feature.SPARSE);
        }
        if (amount != null && hasRowWeights()) {
            features.add(JobKind.Feature.WEIGHTS);
        }
        if (!settings.isAuto()) {
            features.add(JobKind.Feature.PAPER);
        }
        return features;
    }

    Rows rows() {
        return ((Data.Local) data).rows();
    }

    <A extends Amount> A amount(Class<A> type) {
        return type.cast(Objects.requireNonNull(amount));
    }

    /** What the answer's claim depends on: the share, the count of rows or balls, or the radius. Otherwise 0. */
    public double figure() {
        if (amount instanceof Amount.Balls balls) {
            return balls.goal() instanceof Goal.Count count ? count.k() : ((Goal.Within) balls.goal()).radius();
        }
        if (amount instanceof Amount.Trim trim) {
            return (double) trim.k();
        }
        if (amount instanceof Amount.KernelShare kernel) {
            return kernel.share();
        }
        return amount instanceof Amount.Share soft ? soft.share() : 0;
    }

    public boolean hasRowWeights() {
        return amount instanceof Amount.KernelShare kernel && kernel.rowWeights() != null;
    }

    /** Whether it asks for as few balls as fit a radius. */
    public boolean isWithin() {
        return amount instanceof Amount.Balls balls && balls.goal() instanceof Goal.Within;
    }
}
