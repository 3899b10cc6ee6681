package io.enball.internal.ball.auto;

import io.enball.internal.ball.finish.DualPoint;
import io.enball.internal.ball.finish.Finish;
import io.enball.internal.ball.finish.WorkingSet;
import io.enball.internal.ball.gram.GramFinish;
import io.enball.internal.ball.gram.GramSolver;
import io.enball.internal.ball.proof.Context;
import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.engine.rows.Frame;
import io.enball.internal.engine.run.Monitor;
import io.enball.internal.engine.run.Patience;
import io.enball.internal.engine.scan.Batch;
import io.enball.internal.engine.scan.LocalSource;
import io.enball.internal.engine.scan.RowSource;
import io.enball.internal.engine.scan.Scan;
import org.jspecify.annotations.Nullable;

/** The default method: scan for the farthest rows, solve those exactly, and scan again until nothing sticks out. */
public final class AutoMethod {
    /** Each round raises the bound, and a few dozen suffice for the hardest data known. */
    private static final int MAX_ROUNDS = 2000, MAX_IDLE_ROUNDS = 20;

    /** The finish aims at this share of the tolerance, which leaves the rest for the rounding margins. */
    private static final double FINISH_SHARE = 1.0 / 16;

    /** Distances are not computed more exactly than this. */
    private static final double FINEST_TARGET = 1e-15;

    private static final double LOOSE = 1e-3;

    /** Most solves end in fewer passes, and so never look for near copies. */
    private static final int THINNED_FROM = 3;

    /** With a first gap over this share, the rows are lopsided, and those farthest from their mean all lie on one side. */
    private static final double LOPSIDED = 0.125;

    /** One row in so many is then tried, within these numbers. */
    private static final int SAMPLED_EVERY = 32, MIN_SAMPLE = 256, LARGEST_SAMPLE = 2048;

    private final RowSource source;

    private final Context context;
    private final Monitor monitor;
    private final Incumbent best;
    private final WorkingSet set;
    private final DualPoint dual;
    private final @Nullable DirectMethod lender;
    private final Chain finish;
    private final @Nullable NearSphere nearSphere;
    private @Nullable NearCopies nearCopies;
    private boolean sampled;

    /** Takes steps 1 and 2, which leave a certified ball. */
    public AutoMethod(RowSource source, Start start, Tuning tuning, Context context) {
        this.source = source;

        this.context = context;
        monitor = context.monitor();
        best = context.best();
        int n = source.dimension();
        boolean onProducts = Chain.finishesOnProducts(n, tuning);
        Scan first = start.narrow(best.open(
                source,
                start.center(),
                Sizes.batch(Math.min(start.support().length, n + 1), n, onProducts ? source.count() : Long.MAX_VALUE)));
        set = new WorkingSet(
                first.farthest(),
                first.reaches(),
                best.unit() == 1 ? Frame.unitFor(first.radius()) : best.unit(),
                context.kernels(),
                context.workers());
        dual = new DualPoint(set);
        lender = onProducts ? DirectMethod.borrow(n, context.kernels().loopChoice()) : null;
        Finish products = lender == null
                ? null
                : new GramFinish(
                        (GramSolver) lender.solver(),
                        set,
                        dual,
                        set.frame().enter(start.center()),
                        source.count(),
                        monitor);
        finish = new Chain(set, dual, products, tuning, monitor);
        nearSphere = Chain.looksForASphere(n, tuning) && source instanceof LocalSource local
                ? new NearSphere(local, tuning, context)
                : null;
        if (start.fits(first)) {
            start.seed(set, dual);
            finish.adoptGuess();
        }
        if (best.floor() == 0) {
            best.setProof(new long[] {set.id(dual.slots()[0])}, new double[] {1});
        }
        monitor.scanned(first.farthest().size());
    }

    /** Returns whether the gap was closed. Call it once. */
    public boolean solve() {
        boolean closed = best.reach() == 0 || rounds();
        set.release();
        if (lender != null) {
            context.kernels().include(lender.release());
        }
        return closed;
    }

    /** Whether its weights owe anything to a guess. */
    public boolean hasGuessed() {
        return finish.hasGuessed();
    }

    private boolean rounds() {
        Patience patience = new Patience(MAX_IDLE_ROUNDS, MAX_ROUNDS);
        for (int arrivals = dual.size() > 1 ? 0 : set.size(); !monitor.mustStop(); ) {
            smooth(arrivals); // Step 3.
            finish.solve(Math.max(FINISH_SHARE * context.tolerance(), FINEST_TARGET)); // Step 4.
            double bound = dual.offerProof(best);
            // At a loose tolerance the first ball is often good enough, once the bound has risen.
            if (context.tolerance() > LOOSE && context.isClosed()) {
                return true;
            }
            if (!sampled && takesInSample()) {
                arrivals = 0;
                continue;
            }
            boolean wasNearSphere = isNearSphere();
            Scan scan = scanAgain(); // Step 5.
            if (scan == null || context.isClosed()) {
                return scan != null;
            }
            arrivals = copy(distinctRows(scan)); // Step 2.
            // A scan from the spread weights' centre may bring nothing new while rows stick out of this round's ball.
            if ((arrivals == 0 && wasNearSphere == isNearSphere())
                    || patience.runsOut(bound, best.reach() - best.floor())) {
                return false;
            }
        }
        return false;
    }

    /** Takes in the rows of a sample that stick out, if any do. On images, that saves two thirds of a read. */
    private boolean takesInSample() {
        sampled = true;
        int size = (int) Math.min(LARGEST_SAMPLE, source.count() / SAMPLED_EVERY);
        if (size < MIN_SAMPLE
                || best.unit() != 1
                || best.floor() > (1 - LOPSIDED) * best.reach()
                || !(source instanceof LocalSource local)
                // On a shell it is the bound that lags, and a sample would only make the working set hard.
                || local.nearestOfSample(best.center()) > best.floor()) {
            return false;
        }
        Batch outside = local.sampleBeyond(size, set.frame().leave(dual.x()), best.floor());
        return outside.size() > 0 && copy(outside) > 0;
    }

    private void smooth(int arrivals) {
        if (finish.smooths(arrivals)) {
            double[] start = dual.size() > 1 ? dual.x() : set.frame().enter(best.center());
            if (SupportGuess.replace(set, dual, start, monitor)) {
                finish.adoptGuess();
            }
        }
    }

    /** Null if the solve must end. */
    private @Nullable Scan scanAgain() {
        int batch = finish.batch(source.count());
        Scan scan = context.scan(
                source, set.frame().leave(dual.x()), nearCopies == null ? batch : nearCopies.enlarge(batch));
        if (scan == null) {
            return null;
        }
        best.allowForRounding(set.frame().roundingOf(dual.x()) * (set.frame().unit() / best.unit()));
        // Spread weights would not tell near copies apart.
        boolean thinning = nearCopies != null && nearCopies.isAtWork();
        Scan likeliest =
                context.isClosed() || nearSphere == null || thinning ? null : nearSphere.afterRound(dual.size());
        if (likeliest == null) {
            return scan;
        }
        finish.expectDenseSupport(best.center());
        return likeliest;
    }

    private Batch distinctRows(Scan scan) {
        if (monitor.passes() < THINNED_FROM
                || source.dimension() < Direct.MIN_FOR_PRODUCTS
                || best.unit() != 1
                || isNearSphere()
                || !(source instanceof LocalSource local)
                || local.rows().hasRadii()) {
            return scan.farthest();
        }
        nearCopies = nearCopies == null ? new NearCopies(local) : nearCopies;
        return nearCopies.thin(scan, best.center(), best.floor(), finish.batch(source.count()));
    }

    /** Returns how many of the rows were new. */
    private int copy(Batch rows) {
        int arrivals = dual.takeIn(
                rows, Sizes.workingSet(dual.size(), source.dimension(), isNearSphere() ? 0 : monitor.passes()));
        if (dual.followSet()) {
            finish.adoptSupport();
        }
        return arrivals;
    }

    private boolean isNearSphere() {
        return nearSphere != null && nearSphere.isAtWork();
    }
}
