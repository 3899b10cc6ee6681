package io.enball.internal.jobs;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The jobs, and the one list of what each can be combined with. */
public enum JobKind {
    BALL("the enclosing ball"),
    TRIMMED("a trimmed ball"),
    SOFT("a soft ball"),
    RBF("an RBF ball"),
    KERNEL("a kernel ball"),
    COVER("a cover"),
    WHOLE_COVER("a cover of whole shapes"),
    PICKS("farthest first");

    /** What a request may have beyond dense points in this JVM, and the jobs that take it. */
    public enum Feature {
        RADII("is for points, but these rows have radii", BALL, TRIMMED, COVER, PICKS),
        WEIGHTS("takes no weights on its rows", RBF, KERNEL),
        GROUPS("takes no groups", BALL),
        EARTH("cannot be found on the Earth; a trimmed ball can", BALL, TRIMMED, COVER, WHOLE_COVER, PICKS),
        SPARSE("takes no sparse rows", RBF),
        SPARK("cannot be found on a cluster", BALL, TRIMMED, SOFT, COVER),
        /** Any method but the default. Farthest first has only its own, and ignores the setting. */
        PAPER("cannot be found by a method of the paper: the method must be auto", BALL, PICKS);

        private final String refusal;

        @SuppressWarnings("ImmutableEnumChecker") // List.of makes it.
        private final List<JobKind> takers;

        Feature(String refusal, JobKind... takers) {
            this.refusal = refusal;
            this.takers = List.of(takers);
        }
    }

    private final String title;

    JobKind(String title) {
        this.title = title;
    }

    public boolean takes(Feature feature) {
        return feature.takers.contains(this);
    }

    /** Throws the {@link #refusal}, if there is one. */
    public void require(List<Feature> wanted) {
        String refusal = refusal(wanted);
        if (refusal != null) {
            throw new IllegalArgumentException(refusal);
        }
    }

    /** Why this job cannot have all of these, or null if it can. */
    public @Nullable String refusal(List<Feature> wanted) {
        for (Feature feature : wanted) {
            if (!takes(feature)) {
                return title + " " + feature.refusal;
            }
        }
        if (wanted.size() < 2) {
            return null;
        }
        if (this == BALL && wanted.contains(Feature.PAPER) && wanted.contains(Feature.EARTH)) {
            return "on the Earth the method must be auto, since the paper's are too coarse there";
        }
        return wanted.contains(Feature.PAPER) && wanted.contains(Feature.SPARK)
                ? "on a cluster the method must be auto, since the paper's need hundreds of passes"
                : null;
    }
}
