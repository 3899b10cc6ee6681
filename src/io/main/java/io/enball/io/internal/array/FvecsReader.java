package io.enball.io.internal.array;

import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Validation;
import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.buffer.Spool;
import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads fvecs: each row is its length as an int32, then that many float32, all little-endian. */
public final class FvecsReader implements Format {
    @Override
    public boolean recognises(Source source) {
        return source.extension().equals("fvecs");
    }

    @Override
    public Table read(Source source) throws IOException {
        return ArrayTables.select(read(source.in(), source.arena()), source);
    }

    private static Matrix read(InputStream in, Arena arena) throws IOException {
        ByteBuffer length = ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        byte[] row = {};
        long rows = 0;
        try (Spool spool = new Spool()) {
            for (int read; (read = in.readNBytes(length.array(), 0, Integer.BYTES)) > 0; rows++) {
                if (read < Integer.BYTES) {
                    throw truncated(rows);
                }
                if (rows == 0) {
                    Validation.checkDimension(length.getInt(0));
                    row = new byte[length.getInt(0) * Float.BYTES];
                } else if (length.getInt(0) != row.length / Float.BYTES) {
                    throw new IllegalArgumentException("row " + rows + " claims " + length.getInt(0)
                            + " values, but row 0 has " + row.length / Float.BYTES);
                }
                if (in.readNBytes(row, 0, row.length) < row.length) {
                    throw truncated(rows);
                }
                toNativeOrder(row);
                spool.add(row, row.length);
            }
            Validation.checkShape(rows, row.length / Float.BYTES);
            return new Matrix(spool.moveTo(arena), Element.FLOAT32, rows, row.length / Float.BYTES);
        }
    }

    private static void toNativeOrder(byte[] row) {
        if (ByteOrder.nativeOrder().equals(ByteOrder.BIG_ENDIAN)) {
            ByteBuffer values = ByteBuffer.wrap(row);
            for (int at = 0; at < row.length; at += Float.BYTES) {
                values.putInt(at, Integer.reverseBytes(values.getInt(at)));
            }
        }
    }

    private static IllegalArgumentException truncated(long row) {
        return new IllegalArgumentException("the file is truncated inside row " + row);
    }
}
