package io.enball.io.internal.read;

import io.enball.BallSet;
import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.buffer.RowNumbers;
import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.columns.Roles;
import io.enball.io.internal.columns.Selection;
import io.enball.io.internal.columns.Suspects;
import io.enball.io.internal.table.Ledger;
import io.enball.io.internal.table.Shapes;
import io.enball.io.internal.table.Table;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Reads inputs into an arena. Every complaint about content begins with the input's name. */
public final class Loader {
    private static final int BUFFER = 1 << 16;

    private final Arena arena;
    private final Shapes.Use faces;

    public Loader(Arena arena) {
        this(arena, Shapes.Use.NONE);
    }

    public Loader(Arena arena, Shapes.Use faces) {
        this.arena = arena;
        this.faces = faces;
    }

    public Dataset load(Input input, ReadOptions options, @Nullable Input radiiInput) throws IOException {
        Shapes shapes = new Shapes(faces);
        Ledger ledger = new Ledger();
        // A file of radii takes the place of a column that the list leaves out.
        try {
            Table table = read(
                    input,
                    radiiInput != null && options.columns() != null
                            ? options.withColumns(options.columns(), ReadOptions.NO_RADIUS)
                            : options,
                    false,
                    shapes,
                    ledger);
            return load(table, shapes, ledger, options, radiiInput);
        } catch (IllegalArgumentException bad) {
            NamedFault named = bad instanceof NamedFault already ? already : new NamedFault(input, bad);
            throw new IllegalArgumentException(named.getMessage(), named.getCause());
        }
    }

    /** A complaint that begins with the name of its input. */
    private static final class NamedFault extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        NamedFault(Input input, Exception cause) {
            this(input, String.valueOf(cause.getMessage()), cause);
        }

        NamedFault(Input input, String problem, @Nullable Exception cause) {
            super(input.name() + ": " + problem, cause);
        }
    }

    private Dataset load(Table table, Shapes shapes, Ledger ledger, ReadOptions options, @Nullable Input radiiInput)
            throws IOException {
        boolean whole = shapes.makesMesh();
        Matrix centers = table.centers(), radii = table.radii();
        if (options.each() && table.properties() == null) {
            throw new IllegalArgumentException(
                    "--each needs shapes, models or a scene, but this holds single rows; --group-by makes groups of those");
        }
        for (long row = 0;
                table.selection().form() == Selection.Form.REVERSED_VECTOR
                        && centers.columns() == 2
                        && row < centers.rows();
                row++) {
            double longitude = centers.get(row, 0);
            centers.set(row, 0, centers.get(row, 1));
            centers.set(row, 1, longitude);
        }
        if (radii != null) {
            radii = converted(radii, table, Roles.radiusFactor(table.selection(), options));
        }
        if (radiiInput != null) {
            if (table.selection().radius() != Selection.NONE) {
                throw new IllegalArgumentException(
                        table.selection().columns().location(table.selection().radius()) + " is a radius, and so is "
                                + radiiInput.name() + "; name the centres with --columns");
            }
            radii = readRadii(radiiInput, options, table.rows());
        }
        RowNumbers rows = validRows(table, radii, options, ledger);
        centers = InvalidRows.remove(centers, table.stored(), rows, arena);
        BallSet balls = centers.asPoints();
        table.notes().addAll(Suspects.check(balls, table.selection(), options));
        if (radii != null) {
            try {
                balls = balls.withRadii(checkedRadii(InvalidRows.remove(radii, RowNumbers.ALL, rows, arena), rows)
                        .values());
            } catch (IllegalArgumentException bad) {
                throw radiiInput == null ? bad : new NamedFault(radiiInput, bad);
            }
        }
        if (whole && (radii != null || rows.skippedCount() > 0)) {
            throw new IllegalArgumentException("a cover of whole shapes cannot "
                    + (radii != null ? "take radii" : "leave out a vertex that is not finite")
                    + "; give --vertices to hold the vertices alone");
        }
        return new Dataset(
                balls,
                table,
                rows,
                shapes,
                whole ? shapes.mesh(balls, table.selection().onEarth(), table.notes()) : null);
    }

    private Matrix converted(Matrix radii, Table table, double factor) {
        if (factor == 1) {
            return radii;
        }
        Selection selection = table.selection();
        table.notes()
                .add(selection.columns().location(selection.radius()) + " is converted to "
                        + (selection.onEarth() ? "metres" : "the centres' unit"));
        Matrix converted = Matrix.allocate(Element.FLOAT64, radii.rows(), 1, arena);
        for (long row = 0; row < radii.rows(); row++) {
            converted.set(row, 0, factor * radii.get(row, 0));
        }
        return converted;
    }

    private static RowNumbers validRows(Table table, @Nullable Matrix radii, ReadOptions options, Ledger ledger) {
        boolean strays = StrayPlaces.check(table, options, ledger.firstOffTheGlobe());
        RowNumbers rows = options.skipInvalid() ? InvalidRows.find(table, radii, strays) : RowNumbers.ALL;
        if (rows.skippedCount() > 0) {
            table.notes()
                    .add("left out " + rows.skippedCount() + " of " + table.rows()
                            + " rows, for an empty or non-finite value" + (strays ? ", or one out of range" : ""));
        }
        return rows;
    }

    private Matrix readRadii(Input input, ReadOptions options, long count) throws IOException {
        Table table = read(input, options.forRadii(), true, new Shapes(Shapes.Use.NONE), new Ledger());
        Matrix radii = table.stored().skippedCount() == 0 ? table.centers() : withGaps(table);
        if (Math.min(radii.rows(), radii.columns()) != 1 || radii.rows() * radii.columns() != count) {
            throw new NamedFault(
                    input,
                    "there are " + count + " centres, but "
                            + (radii.columns() == 1
                                    ? radii.rows() + " radii"
                                    : "the radii are " + radii.rows() + " x " + radii.columns()),
                    null);
        }
        return new Matrix(radii.values(), radii.element(), count, 1);
    }

    /** A file of radii, with NaN for each null. */
    private Matrix withGaps(Table table) {
        if (table.centers().columns() != 1) {
            return table.centers();
        }
        Matrix radii = Matrix.allocate(Element.FLOAT64, table.rows(), 1, arena);
        for (long row = 0; row < radii.rows(); row++) {
            long stored = table.stored().kept(row);
            radii.set(row, 0, stored < 0 ? Double.NaN : table.centers().get(stored, 0));
        }
        return radii;
    }

    /** As float64. The solve checks radii too, but could not name their file. */
    private Matrix checkedRadii(Matrix radii, RowNumbers rows) {
        Matrix wide =
                radii.element() != Element.FLOAT64 ? Matrix.allocate(Element.FLOAT64, radii.rows(), 1, arena) : radii;
        for (long row = 0; row < radii.rows(); row++) {
            double radius = radii.get(row, 0);
            if (!(radius >= 0 && radius < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException("row " + rows.inFile(row) + ", counting from 0: the radius " + radius
                        + (radius < 0 ? " is negative" : " is not finite"));
            }
            if (wide.element() != radii.element()) {
                wide.set(row, 0, radius);
            }
        }
        return wide;
    }

    private Table read(Input input, ReadOptions options, boolean isRadii, Shapes shapes, Ledger ledger)
            throws IOException {
        try (InputStream raw = new BufferedInputStream(input.open(), BUFFER)) {
            if (!isGzip(raw)) {
                return Formats.read(raw, input, input.mappable(), options, isRadii, shapes, ledger, arena);
            }
            try (InputStream unpacked = new BufferedInputStream(new GzipMembers(raw), BUFFER)) {
                Table table = Formats.read(unpacked, input, null, options, isRadii, shapes, ledger, arena);
                unpacked.transferTo(OutputStream.nullOutputStream()); // The checksum is at the end.
                return table;
            }
        } catch (EOFException cut) {
            throw new NamedFault(input, "the gzip file is truncated", cut);
        } catch (ZipException damaged) {
            throw new NamedFault(input, "the gzip file is damaged: " + damaged.getMessage(), damaged);
        } catch (IllegalArgumentException bad) {
            throw new NamedFault(input, bad);
        }
    }

    private static boolean isGzip(InputStream in) throws IOException {
        in.mark(2);
        boolean packed = in.read() == 0x1f && in.read() == 0x8b;
        in.reset();
        return packed;
    }
}
