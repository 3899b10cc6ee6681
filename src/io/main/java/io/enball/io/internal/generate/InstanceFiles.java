package io.enball.io.internal.generate;

import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.array.NpyHeader;
import io.enball.io.internal.output.OutputFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;

/** Streams an instance to disk, a row at a time. */
public final class InstanceFiles {
    private InstanceFiles() {}

    /** Whether the name says which format to write. */
    public static boolean knowsFormat(Path file) {
        return file.toString().matches("(?is).*\\.(npy|csv)(\\.gz)?");
    }

    /**
     * Writes NumPy or CSV, as the name says, and returns the files written. CSV holds radii in a last column, and NAME.npy
     * has them beside it in NAME.radii.npy.
     *
     * @param progress told each row's number
     */
    public static List<Path> write(Instance instance, Path file, LongConsumer progress) throws IOException {
        boolean isCsv = file.toString().matches("(?is).*\\.csv(\\.gz)?");
        try (OutputFile out = new OutputFile(file)) {
            if (isCsv || !instance.kind().hasRadii()) {
                if (isCsv) {
                    writeCsv(instance, out.stream(), progress);
                } else {
                    writeNpy(instance, out.stream(), OutputStream.nullOutputStream(), progress);
                }
                out.commit();
                return List.of(file);
            }
            Path radiiFile = file.resolveSibling(
                    String.valueOf(file.getFileName()).replaceFirst("(?i)\\.npy(\\.gz)?$", ".radii$0"));
            try (OutputFile radii = new OutputFile(radiiFile)) {
                writeNpy(instance, out.stream(), radii.stream(), progress);
                radii.commit();
                out.commit();
            }
            return List.of(file, radiiFile);
        }
    }

    private static void writeNpy(Instance instance, OutputStream centers, OutputStream radii, LongConsumer progress)
            throws IOException {
        Element element = instance.kind().element();
        centers.write(NpyHeader.encode(element, "(" + instance.count() + ", " + instance.dimension() + ")"));
        radii.write(NpyHeader.encode(Element.FLOAT64, "(" + instance.count() + ",)"));
        double[] center = new double[instance.dimension()];
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * center.length).order(ByteOrder.LITTLE_ENDIAN);
        for (long row = 0; row < instance.count(); row++) {
            radii.write(bytes.clear().putDouble(instance.row(row, center)).array(), 0, Double.BYTES);
            bytes.clear();
            for (double value : center) {
                if (element == Element.FLOAT32) {
                    bytes.putFloat((float) value);
                } else {
                    bytes.putDouble(value);
                }
            }
            centers.write(bytes.array(), 0, bytes.position());
            progress.accept(row);
        }
    }

    private static void writeCsv(Instance instance, OutputStream out, LongConsumer progress) throws IOException {
        double[] center = new double[instance.dimension()];
        StringBuilder line = new StringBuilder();
        for (int j = 1; j <= center.length; j++) {
            line.append(j == 1 ? "x" : ",x").append(j);
        }
        line.append(instance.kind().hasRadii() ? ",radius\n" : "\n");
        for (long row = 0; row < instance.count(); row++) {
            double radius = instance.row(row, center);
            for (int j = 0; j < center.length; j++) {
                line.append(j == 0 ? "" : ",").append(center[j]);
            }
            if (instance.kind().hasRadii()) {
                line.append(',').append(radius);
            }
            out.write(line.append('\n').toString().getBytes(StandardCharsets.US_ASCII));
            line.setLength(0);
            progress.accept(row);
        }
    }
}
