package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Storage;
import io.enball.internal.engine.warmup.Gates;
import java.util.ArrayList;
import java.util.List;

/** Lets in the loops of Newton's methods, which a user's solves would bring in by themselves. It is in the kernel's package to reach their gates. */
public final class NewtonLoops {
    private NewtonLoops() {}

    public static void warmUp() {
        List<LoopGate> gates = new ArrayList<>(List.of(LoopGate.of(Loop.REACHES_ALONG), LoopGate.of(Loop.SHIFTED_EXP)));
        for (Loop loop : List.of(Loop.DISTANCES_AND_SLOPES, Loop.SLOPES, Loop.COMBINE, Loop.RANK_PRODUCT)) {
            for (Element element : List.of(Element.FLOAT64, Element.FLOAT32)) {
                gates.add(LoopGate.of(loop, element, Storage.Backing.ARRAY));
                gates.add(LoopGate.of(loop, element, Storage.Backing.NATIVE));
            }
        }
        Gates.await(gates);
    }
}
