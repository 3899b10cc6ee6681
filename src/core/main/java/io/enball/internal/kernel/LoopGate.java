package io.enball.internal.kernel;

import io.enball.internal.kernel.gate.Exercise;
import io.enball.internal.kernel.gate.Gate;
import io.enball.internal.rows.Element;
import io.enball.internal.rows.Storage;
import java.util.Arrays;
import java.util.List;

/** The gate of one loop on one kind of storage. */
@SuppressWarnings("EnumOrdinal") // Never stored.
final class LoopGate extends Gate {
    /** By element, place and loop. */
    private static final LoopGate[][][] GATES = new LoopGate[Element.values().length][Storage.Place.values().length][];

    static {
        for (Element element : Element.values()) {
            for (Storage.Place place : Storage.Place.values()) {
                LoopGate[] gates = new LoopGate[Loop.values().length];
                for (Loop loop : Loop.values()) {
                    if (!element.isNarrow() || loop.isScreen()) {
                        gates[loop.ordinal()] = new LoopGate(loop, element, place);
                    }
                }
                GATES[element.ordinal()][place.ordinal()] = gates;
            }
        }
    }

    private static final LoopGate[] ON_SCRATCH = GATES[Element.FLOAT64.ordinal()][Storage.Place.ARRAY.ordinal()];

    private final Loop loop;
    private final Element element;
    private final Storage.Place place;

    private LoopGate(Loop loop, Element element, Storage.Place place) {
        this.loop = loop;
        this.element = element;
        this.place = place;
    }

    static Gate of(Loop loop, Element element, Storage.Place place) {
        return GATES[element.ordinal()][place.ordinal()][loop.ordinal()];
    }

    /** For an array of doubles. */
    static Gate of(Loop loop) {
        return ON_SCRATCH[loop.ordinal()];
    }

    /** Those of every loop that most programs need. That leaves out the Hessian's products on users' arrays, the RBF ball's loops and narrow values. */
    static List<LoopGate> usual() {
        return Arrays.stream(GATES)
                .flatMap(Arrays::stream)
                .flatMap(Arrays::stream)
                .filter(gate -> gate != null
                        && !gate.element.isNarrow()
                        && gate.loop.existsFor(gate.element, gate.place)
                        && !gate.isRare())
                .toList();
    }

    private boolean isRare() {
        boolean usersOwn =
                place == Storage.Place.ARRAYS || (place == Storage.Place.ARRAY && element != Element.FLOAT64);
        return (usersOwn && loop.name().endsWith("PRODUCT")) || loop.name().endsWith("DISSIMILARITIES");
    }

    @Override
    protected Exercise exercise(boolean vector) {
        Element read = vector ? element : loop.isScreen() ? Element.FLOAT32 : Element.FLOAT64;
        Storage.Place from = vector ? place : Storage.Place.ARRAY;
        return loop.isScreen()
                ? new ScreenExercise(loop, read, from, vector)
                : new LoopExercise(loop, read, from, vector);
    }

    @Override
    protected boolean twinCopies() {
        return place != Storage.Place.ARRAY || element != (loop.isScreen() ? Element.FLOAT32 : Element.FLOAT64);
    }
}
