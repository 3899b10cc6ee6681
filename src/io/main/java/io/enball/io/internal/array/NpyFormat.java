package io.enball.io.internal.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import java.io.IOException;
import java.util.Set;

/** NumPy's arrays. */
public final class NpyFormat implements Format {
    @Override
    public boolean recognises(Source source) {
        return NpyHeader.isMagic(source.start().getBytes(ISO_8859_1));
    }

    @Override
    public Set<String> extensions() {
        return Set.of("npy");
    }

    @Override
    public Table read(Source source) throws IOException {
        if (!recognises(source)) {
            throw new IllegalArgumentException(
                    source.start().length() < 8
                            ? "the file is truncated inside its .npy header"
                            : "the file does not begin as an .npy file must");
        }
        return ArrayTables.select(NpyReader.read(source.in(), source.file(), source.isRadii(), source.arena()), source);
    }
}
