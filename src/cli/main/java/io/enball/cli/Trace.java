package io.enball.cli;

import io.enball.EnclosingBall;
import io.enball.Iteration;
import io.enball.Listener;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Follows a solve for the progress line, the iteration table and the plot. */
final class Trace implements Listener {
    private static final String ROW = "%5s %-6s %8s %9s %10s %6s %9s %22s %8s\n";

    private final @Nullable PrintWriter table;
    private final Map<Integer, Double> gapByPass = new TreeMap<>();
    private volatile @Nullable Iteration last;

    Trace(@Nullable PrintWriter table) {
        this.table = table;
    }

    @Override
    public boolean onIteration(Iteration iteration) {
        if (table != null) {
            print(table, iteration);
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
    String status() {
        Iteration now = last;
        return now == null
                ? "solving: pass 1"
                : "solving: pass " + now.passes() + ", gap " + figure("%.1e", gap(now.radius(), now.lowerBound()));
    }

    /** The gap after each pass, ending with the answer's. */
    Map<Integer, Double> gaps(EnclosingBall ball) {
        gapByPass.put(ball.statistics().passes(), gap(ball.radius(), ball.lowerBound()));
        return gapByPass;
    }
}
