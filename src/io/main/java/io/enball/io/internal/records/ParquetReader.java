package io.enball.io.internal.records;

import dev.hardwood.InputFile;
import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.schema.ColumnSchema;
import io.enball.internal.rows.Element;
import io.enball.io.internal.buffer.Spool;
import io.enball.io.internal.columns.Columns;
import io.enball.io.internal.columns.Layout;
import io.enball.io.internal.columns.Roles;
import io.enball.io.internal.columns.Selection;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.table.TableBuilder;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Streams the chosen columns of a Parquet file, through Hardwood. */
final class ParquetReader {
    private ParquetReader() {}

    static Table read(Source source) throws IOException {
        InputFile file = new Bytes(bytesOf(source));
        try (ParquetFileReader parquet = ParquetFileReader.open(file)) {
            return read(parquet, source);
        } catch (ParquetColumn.BadValue bad) {
            throw new IllegalArgumentException(bad.getMessage(), bad);
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError damaged) {
            // The bytes are in memory by now, so whatever the library throws is about their content.
            throw new IllegalArgumentException(
                    "the Parquet file is damaged, or is neither plain nor compressed with Snappy, gzip or zstd",
                    damaged);
        }
    }

    /** The library's threads may outlast a failure, so the collector frees these. */
    private static MemorySegment bytesOf(Source source) throws IOException {
        if (source.file() != null) {
            try (FileChannel channel = FileChannel.open(source.file())) {
                return channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), Arena.ofAuto());
            }
        }
        try (Spool spool = new Spool()) {
            spool.addFrom(source.in(), Long.MAX_VALUE, new byte[1 << 16]);
            return spool.moveTo(Arena.ofAuto());
        }
    }

    private static Table read(ParquetFileReader parquet, Source source) throws IOException {
        List<ColumnSchema> schemas = parquet.getFileSchema().getColumns();
        List<String> names = schemas.stream().map(ParquetColumn::nameOf).toList();
        Roles roles = ParquetColumn.asBadValue(() -> new Roles(
                new Columns(names.size(), names),
                schemas.stream().map(ParquetColumn::contentOf).toList(),
                source.options(),
                source.isRadii() ? Layout.RADII : Layout.TABLE));
        Selection selection = roles.selection();
        Map<Integer, ParquetColumn> open = new HashMap<>();
        boolean allFloat32 = selection.centers().stream()
                .allMatch(column -> schemas.get(column).type() == PhysicalType.FLOAT);
        try (TableBuilder rows = new TableBuilder(allFloat32 ? Element.FLOAT32 : Element.FLOAT64)) {
            Stream.concat(
                            selection.centers().stream(),
                            Stream.of(selection.radius(), selection.label(), selection.group()))
                    .filter(column -> column != Selection.NONE)
                    .distinct()
                    .forEach(column -> open.put(
                            column,
                            new ParquetColumn(
                                    parquet,
                                    column,
                                    selection.centers().size(),
                                    source.options().skipInvalid())));
            List<ParquetColumn> centers =
                    selection.centers().stream().map(open::get).toList();
            ParquetColumn radius = open.get(selection.radius()),
                    label = open.get(selection.label()),
                    group = open.get(selection.group());
            for (long count = parquet.getFileMetaData().numRows(); rows.rows() < count; ) {
                open.values().forEach(ParquetColumn::advance);
                for (ParquetColumn center : centers) {
                    center.addTo(rows);
                }
                if (radius != null) {
                    rows.radius(radius.number());
                }
                if (label != null) {
                    rows.label(label.text());
                }
                if (group != null) {
                    rows.group(group.text());
                }
                centers.getFirst().endRow(rows);
            }
            open.values().forEach(ParquetColumn::requireEnd);
            if (rows.dimension() == 0) {
                throw new ParquetColumn.BadValue("there are no rows of numbers");
            }
            return rows.build(selection, roles.notes(), source.arena());
        } finally {
            open.values().forEach(ParquetColumn::close);
        }
    }

    private record Bytes(MemorySegment all) implements InputFile {
        @Override
        public void open() {}

        @Override
        public ByteBuffer readRange(long offset, int length) throws IOException {
            if (length == 0) {
                // Hardwood 1.0.1 asks for no bytes, for ever, when a page claims to run past its column.
                throw new IOException("a page runs past the end of its column");
            }
            return all.asSlice(offset, length).asByteBuffer();
        }

        @Override
        public long length() {
            return all.byteSize();
        }

        @Override
        public String name() {
            return "input";
        }

        @Override
        public void close() {}
    }
}
