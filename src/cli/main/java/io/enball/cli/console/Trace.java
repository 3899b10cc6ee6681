package io.enball.cli.console;

import io.enball.Iteration;
import io.enball.Listener;
import io.enball.Statistics;
import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.result.Claim;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Follows a solve for the progress line, the iteration table and the plot. */
public final class Trace implements Listener {
    private static final String ROW = "%5s %-6s %8s %9s %10s %6s %9s %22s %8s\n";

    /** After so long, a gap under float32's own rounding is worth a word. */
    private static final Duration LONG = Duration.ofSeconds(3);

    private static final double FLOAT_ROUNDING = 0x1p-23;

    private final Console console;
    private final boolean verbose;
    private boolean mayAdvise;
    private final Map<Integer, Double> gapByPass = new TreeMap<>();
    private volatile @Nullable Iteration last;

    public Trace(Console console, boolean verbose, Element element, double tolerance) {
        this.console = console;
        this.verbose = verbose;
        mayAdvise = element == Element.FLOAT32 && tolerance < FLOAT_ROUNDING;
    }

    @Override
    public boolean onIteration(Iteration iteration) {
        if (verbose) {
            print(console.err(), iteration);
        }
        if (mayAdvise
                && iteration.elapsed().compareTo(LONG) > 0
                && gap(iteration.radius(), iteration.lowerBound()) < FLOAT_ROUNDING) {
            mayAdvise = false;
            console.say(
                    "note: the gap is already under the rounding of float32 data; --tolerance 1e-7 would stop about here");
        }
        if (iteration.phase() != Iteration.Phase.FINISH) {
            gapByPass.putIfAbsent(iteration.passes(), gap(iteration.radius(), iteration.lowerBound()));
        }
        last = iteration;
        return true;
    }

    private void print(PrintWriter out, Iteration iteration) {
        if (last == null) {
            out.printf(Locale.ROOT, ROW, "pass", "phase", "mu", "|S|", "gradient", "CG", "step", "radius", "gap");
        }
        out.printf(
                Locale.ROOT,
                ROW,
                iteration.passes(),
                iteration.phase().name().toLowerCase(Locale.ROOT),
                figure("%.1e", iteration.mu()),
                iteration.activeRows(),
                figure("%.3e", iteration.gradientNorm()),
                iteration.cgSteps(),
                figure("%.3g", iteration.stepLength()),
                iteration.radius(),
                figure("%.1e", gap(iteration.radius(), iteration.lowerBound())));
    }

    private static String figure(String format, double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, format, value);
    }

    /** Relative to the radius. */
    static double gap(double radius, double lowerBound) {
        return radius == 0 ? 0 : Double.isInfinite(radius) ? 1 : (radius - lowerBound) / radius;
    }

    /** Safe from any thread. */
    public String status() {
        Iteration now = last;
        return now == null
                ? "solving: pass 1"
                : "solving: pass " + now.passes() + ", gap " + figure("%.1e", gap(now.radius(), now.lowerBound()));
    }

    /** The gap after each pass, ending with the answer's. */
    public Map<Integer, Double> gaps(Claim result, Statistics statistics) {
        gapByPass.put(statistics.passes(), result.relativeGap());
        return gapByPass;
    }
}
