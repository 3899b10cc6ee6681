package io.enball.io.internal.read;

import io.enball.BallSet;
import io.enball.io.internal.array.ArrayTables;
import io.enball.io.internal.array.FvecsReader;
import io.enball.io.internal.array.NpyReader;
import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.columns.Selection;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.text.TextReader;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Reads inputs into an arena. Every complaint about content begins with the input's name. */
public final class Loader {
    private static final int BUFFER = 1 << 16;

    private final Arena arena;

    public Loader(Arena arena) {
        this.arena = arena;
    }

    public Dataset load(Input input, ReadOptions options, @Nullable Input radiiInput) throws IOException {
        Table table = read(input, options, false);
        Matrix radii = table.radii();
        if (radiiInput != null) {
            if (table.selection().radius() != Selection.NONE) {
                throw new IllegalArgumentException(input.name() + ": "
                        + table.selection().columns().place(table.selection().radius()) + " is a radius, and so is "
                        + radiiInput.name() + "; name the centres with --columns");
            }
            radii = readRadii(radiiInput, options, table.centers().rows());
        }
        BallSet balls = table.centers().asPoints();
        if (radii != null) {
            balls = balls.withRadii(
                    checkedRadii(radii, radiiInput == null ? input : radiiInput).values());
        }
        return new Dataset(balls, table);
    }

    private Matrix readRadii(Input input, ReadOptions options, long count) throws IOException {
        Matrix radii = read(input, new ReadOptions(null, null, options.decimalMark(), null), true)
                .centers();
        if (Math.min(radii.rows(), radii.columns()) != 1 || radii.rows() * radii.columns() != count) {
            throw new IllegalArgumentException(input.name() + ": there are " + count + " centres, but "
                    + (radii.columns() == 1
                            ? radii.rows() + " radii"
                            : "the radii are " + radii.rows() + " x " + radii.columns()));
        }
        return new Matrix(radii.values(), radii.single(), count, 1);
    }

    /** As float64. The solve checks radii too, but could not name their file. */
    private Matrix checkedRadii(Matrix radii, Input origin) {
        Matrix wide = radii.single() ? Matrix.allocate(false, radii.rows(), 1, arena) : radii;
        for (long row = 0; row < radii.rows(); row++) {
            double radius = radii.get(row, 0);
            if (!(radius >= 0 && radius < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException(origin.name() + ": row " + row + ", counting from 0: the radius "
                        + radius + (radius < 0 ? " is negative" : " is not finite"));
            }
            if (radii.single()) {
                wide.set(row, 0, radius);
            }
        }
        return wide;
    }

    private Table read(Input input, ReadOptions options, boolean isRadii) throws IOException {
        try (InputStream raw = new BufferedInputStream(input.open(), BUFFER)) {
            if (!Format.isGzip(peek(raw))) {
                return parse(raw, input.name(), input.mappable(), options, isRadii);
            }
            try (InputStream unpacked = new BufferedInputStream(new GZIPInputStream(raw, BUFFER), BUFFER)) {
                return parse(unpacked, input.name(), null, options, isRadii);
            }
        } catch (EOFException cut) {
            throw new IllegalArgumentException(input.name() + ": the gzip file is truncated", cut);
        } catch (ZipException damaged) {
            throw new IllegalArgumentException(
                    input.name() + ": the gzip file is damaged: " + damaged.getMessage(), damaged);
        } catch (IllegalArgumentException bad) {
            throw new IllegalArgumentException(input.name() + ": " + bad.getMessage(), bad);
        }
    }

    private Table parse(InputStream in, String name, @Nullable Path file, ReadOptions options, boolean isRadii)
            throws IOException {
        return switch (Format.of(peek(in), name)) {
            case NPY -> ArrayTables.select(NpyReader.read(in, file, isRadii, arena), options, arena);
            case FVECS -> ArrayTables.select(FvecsReader.read(in, arena), options, arena);
            case TEXT -> TextReader.read(in, options, isRadii, arena);
        };
    }

    private static byte[] peek(InputStream in) throws IOException {
        in.mark(Format.SIGNATURE_BYTES);
        byte[] start = in.readNBytes(Format.SIGNATURE_BYTES);
        in.reset();
        return start;
    }
}
