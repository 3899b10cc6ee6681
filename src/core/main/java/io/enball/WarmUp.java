package io.enball;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.Element;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Opens the gates of the vector loops, and then lets the JVM compile the code around them. */
final class WarmUp {
    private static final int ROUNDS = 12;

    /** Rows and columns: the small path, a scan of short rows, and scans of long ones. */
    private static final int[][] SHAPES = {{10, 2}, {64, 3}, {20_000, 3}, {200, 30}, {3000, 100}, {400, 1100}};

    private WarmUp() {}

    static void run(Solver solver, ValueType... narrow) {
        useAConfinedSegment();
        List<Element> elements = new ArrayList<>(List.of(Element.FLOAT64, Element.FLOAT32));
        for (ValueType type : narrow) {
            elements.add(Element.valueOf(type.name()));
        }
        Kernels.warmUp(elements);
        SplittableRandom random = new SplittableRandom(1);
        for (int[] shape : SHAPES) {
            int values = shape[0] * shape[1];
            try (Arena arena = Arena.ofConfined()) {
                BallSet points = BallSet.ofDoubles(
                        arena.allocate((long) values * Double.BYTES, Double.BYTES)
                                .copyFrom(MemorySegment.ofArray(
                                        random.doubles(values).toArray())),
                        shape[1]);
                for (int call = 0;
                        call < ROUNDS * (1 + 100_000 / (values + 100))
                                && !Thread.currentThread().isInterrupted();
                        call++) {
                    solver.solve(points);
                }
            }
        }
    }

    /** C2 leaves out the check of a segment's owner until it has seen one, and would then compile the loops again. */
    private static void useAConfinedSegment() {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment segment = arena.allocate(1, 1);
            for (int access = 0; access < 20_000; access++) {
                segment.set(ValueLayout.JAVA_BYTE, 0, (byte) access);
            }
        }
    }
}
