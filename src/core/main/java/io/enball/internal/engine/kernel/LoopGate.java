package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Storage;
import io.enball.internal.engine.warmup.Exercise;
import io.enball.internal.engine.warmup.Gate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The gate of one loop on one kind of storage, and the copy of the vector class that has that loop. */
@SuppressWarnings("EnumOrdinal") // Never stored.
final class LoopGate extends Gate {
    /** By element, backing and loop. */
    private static final LoopGate[][][] GATES =
            new LoopGate[Element.values().length][Storage.Backing.values().length][];

    static {
        for (Element element : Element.values()) {
            for (Storage.Backing backing : Storage.Backing.values()) {
                LoopGate[] gates = new LoopGate[Loop.values().length];
                for (Loop loop : Loop.values()) {
                    if (loop.existsFor(element, backing)) {
                        gates[loop.ordinal()] = new LoopGate(loop, element, backing);
                    }
                }
                GATES[element.ordinal()][backing.ordinal()] = gates;
            }
        }
    }

    private static final LoopGate[] ON_SCRATCH = GATES[Element.FLOAT64.ordinal()][Storage.Backing.ARRAY.ordinal()];

    private final Loop loop;
    private final Element element;
    private final Storage.Backing backing;

    /** For this machine's width, and for those that tests force. */
    private volatile @Nullable Object own;

    private final @Nullable Object[] forced = new Object[3];

    private LoopGate(Loop loop, Element element, Storage.Backing backing) {
        this.loop = loop;
        this.element = element;
        this.backing = backing;
    }

    static LoopGate of(Loop loop, Element element, Storage.Backing backing) {
        return GATES[element.ordinal()][backing.ordinal()][loop.ordinal()];
    }

    /** For an array of doubles. */
    static LoopGate of(Loop loop) {
        return ON_SCRATCH[loop.ordinal()];
    }

    /** The gates that the default method needs for rows of this kind, beside {@link #ofWorkingSet}. */
    static List<LoopGate> ofRows(Element element, Storage.Backing backing) {
        List<LoopGate> gates = new ArrayList<>();
        for (Loop loop : List.of(
                Loop.DISTANCES,
                Loop.COMBINE,
                Loop.PAIRS,
                Loop.TRIPLES,
                Loop.WIDE_SCREEN,
                Loop.LONG_SCREEN,
                Loop.SHORT_SCREEN)) {
            if (loop.existsFor(element, backing)) {
                gates.add(of(loop, element, backing));
            }
        }
        return gates;
    }

    static List<LoopGate> ofWorkingSet() {
        return List.of(
                of(Loop.FARTHEST_POINT),
                of(Loop.FARTHEST_BALL),
                of(Loop.MAX),
                of(Loop.REACHES),
                of(Loop.DOT),
                of(Loop.SLOPES),
                of(Loop.TILE_PRODUCT),
                of(Loop.FLOAT_TILE));
    }

    /** An instance of the loop's class, for vectors of so many doubles, or for 0 the machine's own. */
    Object vectors(int lanes) {
        Object known = lanes == 0 ? own : null;
        return known == null ? define(lanes) : known;
    }

    private synchronized Object define(int lanes) {
        int width = lanes == 0 ? VectorCopies.machineLanes() : lanes;
        Object loops = forced[width / 4];
        if (loops == null) {
            loops = VectorCopies.instantiate(
                    new Variant(loop, element, backing, width), MadeUpRows.of(element, backing, 1, 1));
            forced[width / 4] = loops;
        }
        own = lanes == 0 ? loops : own;
        return loops;
    }

    @Override
    protected Exercise exercise(boolean vector) {
        Element read = vector ? element : loop.isScreen() ? Element.FLOAT32 : Element.FLOAT64;
        Storage.Backing from = vector ? backing : Storage.Backing.ARRAY;
        Object loops = vector ? vectors(0) : null;
        return switch (loop.family) {
            case ROWS, SHORT_ROWS -> new RowExercise(loop, read, from, loops);
            case SCREEN -> new ScreenExercise(loop, read, from, (ScreenLoops) loops);
            case ARRAYS, TILES -> new ArrayExercise(loop, loops);
        };
    }
}
