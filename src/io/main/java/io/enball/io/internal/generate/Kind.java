package io.enball.io.internal.generate;

import io.enball.internal.engine.rows.Element;
import java.util.Locale;
import java.util.SplittableRandom;

/** The kinds of generated instance. */
public enum Kind {
    /** The paper's section 5: psi becomes (445 psi + 1) mod 4096, from 7, and gives each radius, then its centre. */
    PAPER,
    /** Standard normal points. */
    GAUSSIAN,
    /** Centres and radii uniform from 0 to 100. */
    BALLS,
    /** Points uniform on the unit sphere. */
    SPHERE,
    /** Points at a distance from 1 to 1.0001 from the origin. */
    SHELL,
    /** Unit vectors in a cone, with a decaying spectrum, rounded to float32. */
    EMBEDDINGS;

    private static final int PERIOD = 4096;
    private static final double[] PAPER_VALUES = new double[PERIOD];

    static {
        for (int i = 0, psi = 7; i < PERIOD; i++) {
            psi = (445 * psi + 1) % PERIOD;
            PAPER_VALUES[i] = psi * 25 / 1024.0;
        }
    }

    public boolean hasRadii() {
        return this == PAPER || this == BALLS;
    }

    /** The smallest element that holds its values exactly. */
    public Element element() {
        return this == PAPER || this == EMBEDDINGS ? Element.FLOAT32 : Element.FLOAT64;
    }

    /** Writes one row's centre and returns its radius. A row depends on no other, so any part can be made alone. */
    public double row(long seed, long row, double[] center) {
        if (this == PAPER) {
            long first = row * (center.length + 1);
            for (int j = 0; j < center.length; j++) {
                center[j] = PAPER_VALUES[(int) (first + 1 + j) & (PERIOD - 1)];
            }
            return PAPER_VALUES[(int) first & (PERIOD - 1)];
        }
        SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + row).split();
        for (int j = 0; j < center.length; j++) {
            center[j] = this == BALLS ? 100 * random.nextDouble() : random.nextGaussian();
        }
        if (this == SPHERE || this == SHELL) {
            setLength(center, this == SHELL ? 1 + 1e-4 * random.nextDouble() : 1);
        } else if (this == EMBEDDINGS) {
            embed(center);
        }
        return this == BALLS ? 100 * random.nextDouble() : 0;
    }

    private static void embed(double[] center) {
        for (int j = 0; j < center.length; j++) {
            center[j] = center[j] / Math.sqrt(j + 1) + (j == 1 ? 3 : 0);
        }
        setLength(center, 1);
        for (int j = 0; j < center.length; j++) {
            center[j] = (float) center[j];
        }
    }

    private static void setLength(double[] vector, double length) {
        double squared = 0;
        for (double value : vector) {
            squared += value * value;
        }
        double norm = Math.sqrt(squared);
        for (int j = 0; j < vector.length; j++) {
            vector[j] = vector[j] / norm * length;
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
