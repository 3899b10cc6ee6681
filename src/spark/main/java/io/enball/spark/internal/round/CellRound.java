package io.enball.spark.internal.round;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.scan.RowPasses;
import io.enball.internal.jobs.cells.CellQuery;
import io.enball.internal.jobs.cells.CellReaches;
import io.enball.internal.jobs.cells.LocalCells;
import io.enball.spark.internal.data.Block;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A round of a cover, which finds the farthest rows of each cell. */
final class CellRound extends Tally<CellRound> {
    private static final long serialVersionUID = 1;

    /** Only the tally that takes blocks needs it. */
    private final transient CellQuery query;

    /** Null until there is a block. */
    @Nullable
    CellReaches cells;

    /** The anchors are followed by the centres. */
    CellRound(double[] both, int limit) {
        query = new CellQuery(
                Arrays.copyOf(both, both.length / 2), Arrays.copyOfRange(both, both.length / 2, both.length), limit, 0);
    }

    @Override
    void take(Block block, Kernels kernels) {
        if (block.dimension > 0 && query.anchors().length % block.dimension == 0) {
            CellReaches found = Objects.requireNonNull(new LocalCells(
                            new RowPasses(block.source(kernels).rows(), kernels, new Workers(null)), block.firstId)
                    .cells(query, () -> false));
            found.ids().forEach(id -> noteUserId(block, id));
            include(found);
        }
    }

    @Override
    void absorb(CellRound other) {
        include(other.cells);
    }

    private void include(@Nullable CellReaches more) {
        cells = cells == null ? more : more == null ? cells : cells.merge(more);
        userIds.keySet()
                .retainAll(cells == null ? Set.of() : cells.ids().boxed().collect(Collectors.toSet()));
    }
}
