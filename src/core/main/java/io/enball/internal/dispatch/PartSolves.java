package io.enball.internal.dispatch;

import io.enball.internal.proof.Context;
import io.enball.internal.proof.Incumbent;
import io.enball.internal.proof.Parts;
import io.enball.internal.rows.Rows;
import io.enball.internal.run.Monitor;
import io.enball.internal.scan.Distances;
import io.enball.internal.soft.SoftMethod;

/** Solves the parts of a trimmed ball or a cover, on the calling thread's clock, with no listener. */
record PartSolves(Settings settings, Monitor monitor) implements Parts {
    @Override
    public Incumbent ball(Rows rows, double tolerance) {
        return new Dispatch(settings.withTolerance(tolerance), monitor.forPart())
                .solve(rows, null, true)
                .best();
    }

    @Override
    public double[] softCenter(Rows points, double outside, double tolerance) {
        Monitor part = monitor.forPart();
        Context context = settings.withTolerance(tolerance).newContext(true, new Incumbent(part), part);
        Distances source = Distances.of(points, context.kernels(), context.workers());
        new SoftMethod(source, outside / points.count(), context).solve();
        return context.best().center();
    }
}
