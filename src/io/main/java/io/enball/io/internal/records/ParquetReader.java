package io.enball.io.internal.records;

import dev.hardwood.InputFile;
import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.schema.ColumnSchema;
import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.buffer.Spool;
import io.enball.io.internal.columns.Content;
import io.enball.io.internal.columns.Hemispheres;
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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Streams the chosen columns of a Parquet file, through Hardwood. */
final class ParquetReader {
    private static final int SAMPLE_ROWS = 200;

    private ParquetReader() {}

    static Table read(Source source) throws IOException {
        InputFile file = new Bytes(bytesOf(source));
        Set<String> codecs = new TreeSet<>();
        try (ParquetFileReader parquet = ParquetFileReader.open(file)) {
            parquet.getFileMetaData()
                    .rowGroups()
                    .forEach(group -> group.columns()
                            .forEach(
                                    chunk -> codecs.add(chunk.metaData().codec().name())));
            return read(parquet, source);
        } catch (ParquetColumn.BadValue bad) {
            throw new IllegalArgumentException(bad.getMessage(), bad);
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            throw new IllegalArgumentException(causeOf(failure, codecs), failure);
        }
    }

    /** The bytes are in memory by now. So unless the machine lacks something, the fault is in them. */
    static String causeOf(Throwable failure, Set<String> codecs) {
        for (String codec : List.of("BROTLI", "LZO")) {
            if (codecs.contains(codec)) {
                return "this Parquet file is compressed with " + codec
                        + ", which cannot be read; write it with Snappy, zstd, LZ4 or gzip";
            }
        }
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            // Hardwood does not export this class.
            if (cause.getClass().getSimpleName().equals("EncryptedParquetException")) {
                return "this Parquet file is encrypted, and cannot be read; open it with its keys, and save a plain copy";
            }
            if (cause instanceof OutOfMemoryError) {
                return "a page of the Parquet file does not fit the Java heap; raise -Xmx, as in ENBALL_OPTS=-Xmx8g, or if the file is small, it is damaged";
            }
            boolean unloaded = cause instanceof LinkageError
                    || cause.getClass().getSimpleName().equals("SnappyError")
                    || cause instanceof ClassNotFoundException;
            if (unloaded) {
                return "the library for " + String.join(" and ", codecs) + " could not be loaded: "
                        + (Files.isWritable(temporary)
                                ? "it is not on the class path, or cannot run from "
                                : "it is unpacked into a temporary folder, but there is no writable ")
                        + temporary;
            }
        }
        return "the Parquet file is damaged";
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
        ParquetSchema schema = new ParquetSchema(parquet);
        Roles roles = ParquetColumn.asBadValue(() -> new Roles(
                schema.columns(),
                schema.contents(),
                source.options(),
                source.isRadii() ? Layout.RADII : schema.namesItsShapes() ? Layout.SHAPES : Layout.TABLE));
        Selection selection = roles.selection();
        if (selection.form() == Selection.Form.SHAPES) {
            return ParquetShapes.read(parquet, schema, roles, source);
        }
        if (source.options().columns() == null && source.options().saved() == null) {
            schema.refuseUnknownDurations(selection);
        }
        Hemispheres hemispheres = ParquetColumn.asBadValue(() -> Hemispheres.find(
                column -> schema.contents().get(column) == Content.TEXT ? firstCells(parquet, column) : List.of(),
                selection,
                roles.notes()));
        boolean lettered = !hemispheres.equals(Hemispheres.ABSENT);
        int first = selection.centers().getFirst();
        List<Integer> mlParts = schema.isMlVector(first) ? List.of(first - 3, first - 2, first - 1) : List.of();
        Map<Integer, ParquetColumn> open = new HashMap<>();
        boolean allFloat32 = selection.centers().stream()
                .allMatch(column -> schemas.get(column).type() == PhysicalType.FLOAT);
        try (TableBuilder rows = new TableBuilder(allFloat32 ? Element.FLOAT32 : Element.FLOAT64, source.ledger())) {
            Stream.of(
                            selection.centers(),
                            mlParts,
                            selection.groups(),
                            List.of(
                                    selection.radius(),
                                    selection.label(),
                                    hemispheres.ofLatitude(),
                                    hemispheres.ofLongitude()))
                    .flatMap(List::stream)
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
            List<ParquetColumn> parts = mlParts.stream().map(open::get).toList();
            ParquetColumn radius = open.get(selection.radius()), label = open.get(selection.label());
            IntFunction<String> textOf =
                    column -> Objects.requireNonNull(open.get(column)).text();
            for (long count = parquet.getFileMetaData().numRows(); rows.rows() < count; ) {
                open.values().forEach(ParquetColumn::advance);
                for (ParquetColumn center : centers) {
                    if (lettered) {
                        double angle = center.number();
                        boolean isLatitude = center.equals(centers.getFirst());
                        rows.coordinate(ParquetColumn.asBadValue(
                                () -> hemispheres.signed(angle, isLatitude, textOf), center::bad));
                    } else if (parts.isEmpty()) {
                        center.addTo(rows);
                    } else {
                        center.addMlVector(rows, parts.get(0), parts.get(1), parts.get(2));
                    }
                }
                if (radius != null) {
                    rows.radius(radius.number());
                }
                if (label != null) {
                    rows.label(label.text());
                }
                if (selection.groups().size() == 1) {
                    Objects.requireNonNull(open.get(selection.groups().getFirst()))
                            .addGroupTo(rows);
                } else if (!selection.groups().isEmpty()) {
                    rows.group(selection.groupOf(
                            column -> Objects.requireNonNull(open.get(column)).groupName()));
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

    /** It ends at the first cell that is too long to name a hemisphere. */
    private static List<String> firstCells(ParquetFileReader parquet, int column) {
        ParquetColumn cursor = new ParquetColumn(parquet, column, Integer.MAX_VALUE, true);
        try {
            List<String> cells = new ArrayList<>();
            while (cells.size()
                            < Math.min(SAMPLE_ROWS, parquet.getFileMetaData().numRows())
                    && (cells.isEmpty() || cells.getLast().length() <= "North".length())) {
                cursor.advance();
                cells.add(cursor.text());
            }
            return cells;
        } finally {
            cursor.close();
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
