package io.enball.io.internal.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.enball.io.internal.array.FvecsReader;
import io.enball.io.internal.array.NpyFormat;
import io.enball.io.internal.array.TsplibReader;
import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.embedding.BracketReader;
import io.enball.io.internal.embedding.WordVectorReader;
import io.enball.io.internal.mesh.ObjReader;
import io.enball.io.internal.mesh.OffReader;
import io.enball.io.internal.mesh.PlyReader;
import io.enball.io.internal.mesh.StlReader;
import io.enball.io.internal.molecule.AtomRecordsReader;
import io.enball.io.internal.molecule.MoleculeXyzReader;
import io.enball.io.internal.records.JsonRecordsReader;
import io.enball.io.internal.records.ParquetFormat;
import io.enball.io.internal.shape.GeoJsonReader;
import io.enball.io.internal.shape.GltfReader;
import io.enball.io.internal.shape.WktReader;
import io.enball.io.internal.shape.XmlReader;
import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Ledger;
import io.enball.io.internal.table.Shapes;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.text.Decoding;
import io.enball.io.internal.text.TextFormat;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Chooses a file's reader: by a sure sign, then by its name, then by a sample that agrees throughout, and failing those as a table. */
final class Formats {

    /** Formats with a signature or a syntax that no table has. Any bytes at all may begin an fvecs file, so it goes by its name. */
    private static final List<Format> SURE = List.of(
            new NpyFormat(),
            new ParquetFormat(),
            new PlyReader(),
            new StlReader(),
            new FvecsReader(),
            new GltfReader(),
            new Refusals(),
            new GeoJsonReader(),
            new XmlReader(),
            new WktReader(),
            new TsplibReader(),
            new BracketReader(),
            new JsonRecordsReader());

    /** Formats of keywords and numbers, which a table's labels may happen to spell. */
    private static final List<Format> WEAK =
            List.of(new OffReader(), new AtomRecordsReader(), new ObjReader(), new MoleculeXyzReader());

    private Formats() {}

    /** The stream must support marks. */
    static Table read(
            InputStream in,
            Input input,
            @Nullable Path file,
            ReadOptions options,
            boolean isRadii,
            Shapes shapes,
            Ledger ledger,
            Arena arena)
            throws IOException {
        in.mark(Source.START_BYTES);
        byte[] start = in.readNBytes(Source.START_BYTES);
        in.reset();
        if (start.length == 0) {
            throw new IllegalArgumentException("the input is empty");
        }
        String name = input.name().toLowerCase(Locale.ROOT);
        name = name.endsWith(".gz") ? name.substring(0, name.length() - 3) : name;
        Path path = input.mappable();
        Source source = new Source(
                in,
                new String(start, ISO_8859_1),
                linesOf(start),
                name.indexOf('.') < 0 ? "" : name.substring(name.lastIndexOf('.') + 1),
                file,
                path == null ? null : path.toAbsolutePath().normalize().getParent(),
                options,
                isRadii,
                arena,
                ledger,
                shapes);
        Table table = choose(source).read(source);
        source.ledger().noteStrays(table.notes());
        return table;
    }

    private static Format choose(Source source) {
        if (Refusals.isPointer(source)) {
            return new Refusals();
        }
        for (Format format : SURE) {
            if (format.recognises(source)) {
                return format;
            }
        }
        for (List<Format> formats : List.of(SURE, WEAK)) {
            for (Format format : formats) {
                if (format.extensions().contains(source.extension())) {
                    return format;
                }
            }
        }
        for (Format format : source.isNamedAsTable() ? List.<Format>of() : WEAK) {
            if (format.recognises(source)) {
                return format;
            }
        }
        Format words = new WordVectorReader();
        return words.recognises(source) ? words : new TextFormat();
    }

    /** A last line that is cut off stays only if it is the first. */
    private static List<String> linesOf(byte[] start) throws IOException {
        List<String> lines = new ArrayList<>();
        try (BufferedReader text = new BufferedReader(Decoding.open(new ByteArrayInputStream(start)))) {
            for (String line; lines.size() <= Source.MAX_LINES && (line = text.readLine()) != null; ) {
                if (line.indexOf(0) >= 0) {
                    return List.of();
                }
                lines.add(line);
            }
        } catch (IllegalArgumentException binary) {
            return List.of();
        }
        return start.length == Source.START_BYTES && lines.size() > 1 ? lines.subList(0, lines.size() - 1) : lines;
    }
}
