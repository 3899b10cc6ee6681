package io.enball.io.internal.text;

import io.enball.io.internal.buffer.Pipeline;
import java.io.CharArrayReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Cuts a text into blocks of whole lines, which other cores scan ahead of the reader. */
final class Blocks {
    /** In characters. The first is small, since it holds the header and so is not plain. The usual one fits a core's cache. */
    private static final int FIRST = 1 << 11, USUAL = 1 << 17;

    /** A longer line is cut, and so left to {@link Cells}, which has the limit. */
    private static final int LARGEST = Cells.LONGEST_LINE / 2;

    private final Reader text;
    private final PlainLines scanner;
    private final Pipeline<Block> ahead = new Pipeline<>();
    private @Nullable Block current;

    /** The start of the line at which the last block ended. */
    private char[] carried = {};

    private int size = FIRST;
    private boolean ended;

    Blocks(Reader text, PlainLines scanner) {
        this.text = text;
        this.scanner = scanner;
    }

    /** Null at the end. It overwrites the block that it returned before. */
    @Nullable
    Block next() throws IOException {
        for (Block spare = current; !ahead.isFull() && (!ended || carried.length > 0); spare = null) {
            Block block = spare == null ? new Block() : spare;
            if (fill(block)) {
                ahead.add(scanner.scanOf(block));
            }
        }
        current = ahead.isEmpty() ? null : ahead.take();
        return current;
    }

    private boolean fill(Block block) throws IOException {
        int filled = carried.length, end = 0;
        if (block.text.length < filled + size) {
            block.text = new char[filled + size];
        }
        System.arraycopy(carried, 0, block.text, 0, filled);
        while (true) {
            while (!ended && filled < block.text.length) {
                int read = text.read(block.text, filled, block.text.length - filled);
                ended = read < 0;
                filled += Math.max(0, read);
            }
            for (end = filled; end > 0 && block.text[end - 1] != '\n'; ) {
                end--;
            }
            if (end > 0 || ended || filled >= LARGEST / 2) {
                break;
            }
            block.text = Arrays.copyOf(block.text, 2 * filled);
        }
        block.length = end > 0 ? end : filled;
        carried = Arrays.copyOfRange(block.text, block.length, filled);
        size = Math.min(USUAL, 2 * size);
        return block.length > 0;
    }

    /** The text of a block, and of all that follow it. */
    Reader from(Block first) {
        return new Reader() {
            private Reader piece = new CharArrayReader(first.text, 0, first.length);

            @Override
            public int read(char[] into, int at, int length) throws IOException {
                int read = piece.read(into, at, length);
                Block block = read < 0 ? next() : null;
                if (block == null) {
                    return read;
                }
                piece = new CharArrayReader(block.text, 0, block.length);
                return piece.read(into, at, length);
            }

            @Override
            public void close() {}
        };
    }
}
