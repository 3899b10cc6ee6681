package io.enball.internal.ball.proof;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.run.Monitor;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.scan.RowPasses;
import io.enball.internal.engine.scan.RowSource;
import io.enball.internal.engine.scan.Scan;
import io.enball.internal.engine.scan.ScanQuery;
import org.jspecify.annotations.Nullable;

/** What every part of one solve works with: its loops and threads, its clock and listener, and the best ball so far. */
public record Context(double tolerance, Kernels kernels, Workers workers, Incumbent best, Monitor monitor) {
    public RowPasses passesOver(Rows rows) {
        return new RowPasses(rows, kernels, workers);
    }

    public boolean isClosed() {
        return best.isClosed(tolerance);
    }

    /** Whether the gap is within so many times the error of one squared distance, which no more work could close. */
    public boolean isClosedToRounding(int errors, int dimension) {
        return best.isClosed(errors * Kernels.squaredDistanceError(dimension));
    }

    /** Scans from a centre, and offers its ball. Null if the monitor said to stop, or the source was cancelled from elsewhere. */
    public @Nullable Scan scan(RowSource source, double[] center, int limit) {
        Scan scan = monitor.mustStop()
                ? null
                : source.scan(new ScanQuery(center, best.unit(), best.floor(), limit), monitor);
        if (scan == null) {
            monitor.cancel();
            return null;
        }
        monitor.countPass((double) scan.rowsRead() / source.count());
        best.offerBall(center, scan.radius());
        monitor.scanned(scan.farthest().size());
        return scan;
    }
}
