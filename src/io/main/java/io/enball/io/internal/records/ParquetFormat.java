package io.enball.io.internal.records;

import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import java.io.IOException;
import java.util.Set;

/** Parquet, if its optional library is there. */
public final class ParquetFormat implements Format {
    @Override
    public boolean recognises(Source source) {
        return source.start().startsWith("PAR1\25")
                // Encrypted pages begin with their length, and an encrypted footer has a mark of its own.
                || (source.lines().isEmpty() && source.start().matches("(?s)PAR[1E].*"));
    }

    @Override
    public Set<String> extensions() {
        return Set.of("parquet");
    }

    @Override
    public Table read(Source source) throws IOException {
        try {
            return ParquetReader.read(source);
        } catch (NoClassDefFoundError absent) {
            throw new IllegalArgumentException(
                    "this is Parquet, which needs dev.hardwood:hardwood-core , with snappy-java, zstd-jni or lz4-java, on the class path",
                    absent);
        }
    }
}
