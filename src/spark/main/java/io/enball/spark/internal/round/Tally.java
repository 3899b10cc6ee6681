package io.enball.spark.internal.round;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.warmup.LoopChoice;
import io.enball.internal.engine.warmup.Usage;
import io.enball.spark.internal.data.Block;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.HashMap;

/** What one round learns from blocks. Executors add blocks to it, and merge it with others up a tree. */
abstract class Tally<T extends Tally<T>> implements Serializable {
    private static final long serialVersionUID = 1;

    /** The sums of the blocks' hashes, which show that every round has seen the same data. */
    long content;

    long placement;
    Usage usage = new Usage(LoopChoice.SWITCHING, 0, 0);

    /** What the user calls the rows that it has copied, by their ids. */
    final HashMap<Long, Long> userIds = new HashMap<>();

    abstract void take(Block block, Kernels kernels);

    abstract void absorb(T other);

    final void add(Block block) {
        content += block.content;
        placement += block.placement;
        Kernels kernels = new Kernels(LoopChoice.best());
        take(block, kernels);
        usage = usage.plus(kernels.usage());
    }

    final void merge(T other) {
        content += other.content;
        placement += other.placement;
        usage = usage.plus(other.usage);
        userIds.putAll(other.userIds);
        absorb(other);
    }

    final void noteUserId(Block block, long id) {
        userIds.put(id, block.userId((int) (id - block.firstId)));
    }

    final byte[] toBytes() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(this);
        }
        return bytes.toByteArray();
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // A round reads back only its own tallies.
    static <T extends Tally<T>> T fromBytes(byte[] bytes) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return (T) in.readObject();
        } catch (IOException | ClassNotFoundException mismatch) {
            throw new IllegalStateException("the driver and the executors have different versions of Enball", mismatch);
        }
    }
}
