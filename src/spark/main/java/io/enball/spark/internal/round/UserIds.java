package io.enball.spark.internal.round;

import io.enball.internal.kernel.Kernels;
import io.enball.spark.internal.data.Block;
import java.util.Arrays;
import java.util.HashMap;

/** The round that looks up what the user calls some rows. */
final class UserIds extends Tally<UserIds> {
    private static final long serialVersionUID = 1;

    private final long[] wanted;
    final HashMap<Long, Long> found = new HashMap<>();

    UserIds(long[] wanted) {
        this.wanted = wanted;
    }

    @Override
    void take(Block block, Kernels kernels) {
        Arrays.stream(wanted)
                .filter(id -> id >= block.firstId && id < block.firstId + block.count)
                .forEach(id -> found.put(id, block.userId((int) (id - block.firstId))));
    }

    @Override
    void absorb(UserIds other) {
        found.putAll(other.found);
    }
}
