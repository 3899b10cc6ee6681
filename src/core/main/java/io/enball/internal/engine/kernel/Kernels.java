package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.ColumnStorage;
import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.JoinedStorage;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Storage;
import io.enball.internal.engine.warmup.Gates;
import io.enball.internal.engine.warmup.LoopChoice;
import io.enball.internal.engine.warmup.Meter;
import io.enball.internal.engine.warmup.Usage;
import java.util.ArrayList;
import java.util.List;

/** Makes the kernels of one solve, and adds up what they did. A kernel holds scratch memory, so each thread needs its own. */
public final class Kernels {
    /** The unit roundoff, and 1/256 more for the terms of second order. */
    public static final double ROUNDOFF = 0x1.01p-53;

    private final LoopChoice loopChoice;
    private final int lanes;
    private final List<Meter> meters = new ArrayList<>();

    public Kernels(LoopChoice loopChoice) {
        this(loopChoice, 0);
    }

    /** Forces vectors of 2, 4 or 8 lanes, which the JVM emulates if the machine lacks them. */
    public Kernels(LoopChoice loopChoice, int lanes) {
        this.loopChoice = loopChoice;
        this.lanes = lanes;
    }

    public LoopChoice loopChoice() {
        return loopChoice;
    }

    /** Counts the work of loops that this solve borrowed. */
    public void include(Usage borrowed) {
        newMeter().add(borrowed);
    }

    public ArrayKernel arrays() {
        return new ArrayKernel(newMeter());
    }

    public RowKernel rows(Rows rows) {
        return rows(rows, newMeter());
    }

    /** A kernel for the thread of an array kernel, whose work counts with that one's. */
    public static RowKernel rows(Rows rows, ArrayKernel beside) {
        return rows(rows, beside.meter);
    }

    private static RowKernel rows(Rows rows, Meter meter) {
        RowKernel kernel = rows.dimension() < Rows.SHORTEST_LONG_ROW
                ? ShortRowKernel.of(rows, meter)
                : LongRowKernel.of(rows, meter);
        return rows.centers().backing() == Storage.Backing.ELSEWHERE ? ofView(kernel) : kernel;
    }

    private static RowKernel ofView(RowKernel staged) {
        if (staged.storage instanceof JoinedStorage) {
            return JoinedKernel.of(staged, part -> rows(part, staged.meter));
        }
        return staged.storage instanceof ColumnStorage ? ColumnKernel.of(staged) : staged;
    }

    /** For rows that the screen {@link Screen#suits}. */
    public Screen screen(Rows rows, double[] x) {
        return new Screen(rows, x, newMeter());
    }

    /** Waits until the default method's vector loops are compiled and let in, for rows of these types. */
    public static void warmUp(List<Element> elements) {
        List<LoopGate> gates = new ArrayList<>(LoopGate.ofWorkingSet());
        for (Element element : elements) {
            for (Storage.Backing backing : Storage.Backing.values()) {
                gates.addAll(LoopGate.ofRows(element, backing));
            }
        }
        Gates.await(gates);
    }

    /** Starts to warm up the loops for small sets of these rows. A later start would allocate a thread in the middle of the caller's work. */
    public static void expectManySolves(Rows rows) {
        List<LoopGate> gates =
                new ArrayList<>(List.of(LoopGate.of(rows.hasRadii() ? Loop.FARTHEST_BALL : Loop.FARTHEST_POINT)));
        if (rows.dimension() >= Rows.SHORTEST_LONG_ROW) {
            gates = new ArrayList<>(LoopGate.ofWorkingSet());
            gates.addAll(LoopGate.ofRows(Element.FLOAT64, Storage.Backing.ARRAY));
            gates.addAll(
                    LoopGate.ofRows(rows.centers().element(), rows.centers().backing()));
        }
        Gates.request(gates);
    }

    private synchronized Meter newMeter() {
        meters.add(new Meter(loopChoice, lanes));
        return meters.getLast();
    }

    /** No kernel may be running. */
    public Usage usage() {
        long plain = 0, vector = 0;
        for (Meter meter : meters) {
            plain += meter.plainValues();
            vector += meter.vectorValues();
        }
        return new Usage(loopChoice, plain, vector);
    }

    /**
     * Bounds the relative error of a squared distance, barring underflow. It counts the roundings that one term can meet:
     * three to make it, one for each later term in its lane, three to join the lanes, and one for each block.
     */
    public static double squaredDistanceError(int dimension) {
        int chain = dimension < Rows.SHORTEST_LONG_ROW ? dimension : Math.min(dimension, RowLoops.WIDEST_BLOCK) / 8 + 4;
        return (3 + chain + dimension / RowLoops.COLUMN_BLOCK) * ROUNDOFF;
    }

    /** Covers the error of a computed f_i: its squared distance, then the square root and the sum. */
    public static double reachAbove(double reach, int dimension) {
        return reach == 0 ? 0 : Math.nextUp(reach + reach * (squaredDistanceError(dimension) / 2 + 2 * ROUNDOFF));
    }

    /** Starts another solve. */
    public void resetUsage() {

        // By index, since a refit must not allocate an iterator.
        for (int m = 0; m < meters.size(); m++) {
            meters.get(m).reset();
        }
    }
}
