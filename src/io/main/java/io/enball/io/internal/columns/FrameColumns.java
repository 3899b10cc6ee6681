package io.enball.io.internal.columns;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Puts a Python DataFrame to {@link Roles} and {@link Suspects}. It must load with none of this module's libraries.
 *
 * <p>A question is one text, whose fields end with {@code U+001F}: the list of columns, the radius, the groups, geo, features, the saved
 * names with {@code U+001E} between them, and then each column's name and {@link Content}. An empty field is not given.
 */
public final class FrameColumns {
    private static final int OPTIONS = 6;
    private final ReadOptions options;
    private final Selection selection;

    private FrameColumns(String question) {
        String[] fields = question.split("\u001f", -1), names = new String[(fields.length - OPTIONS) / 2];
        Content[] contents = new Content[names.length];
        for (int column = 0; column < names.length; column++) {
            names[column] = fields[OPTIONS + 2 * column];
            contents[column] = Content.valueOf(fields[OPTIONS + 2 * column + 1]);
        }
        options = new ReadOptions(
                given(fields[0]),
                given(fields[1]),
                null,
                null,
                false,
                given(fields[2]),
                fields[3].isEmpty() ? null : Boolean.valueOf(fields[3]),
                false,
                Boolean.parseBoolean(fields[4]),
                fields[5].isEmpty() ? null : new ReadOptions.Saved(List.of(fields[5].split("\u001e", -1)), false));
        selection = new Roles(new Columns(names.length, List.of(names)), List.of(contents), options, Layout.TABLE)
                .selection();
    }

    private static @Nullable String given(String field) {
        return field.isEmpty() ? null : field;
    }

    /** Words: the form, whether it is on the Earth, the radius's column and factor, and the centres' columns. */
    public static String decide(String question) {
        FrameColumns frame = new FrameColumns(question);
        Selection chosen = frame.selection;
        double factor = chosen.radius() == Selection.NONE ? 1 : Roles.radiusFactor(chosen, frame.options);
        return chosen.form() + " " + chosen.onEarth() + " " + chosen.radius() + " " + factor + " "
                + chosen.centers().stream().map(String::valueOf).collect(Collectors.joining(" "));
    }

    /** The rows that {@link #check} needs. */
    public static long[] sampled(long count, int dimension) {
        return Suspects.sampled(count, dimension);
    }

    /** Refuses a column that is probably no coordinate. The sample is row-major. */
    public static void check(String question, long count, int dimension, double[] sample) {
        FrameColumns frame = new FrameColumns(question);
        Suspects.check(
                sampled(count, dimension),
                dimension,
                s -> Arrays.copyOfRange(sample, s * dimension, (s + 1) * dimension),
                frame.selection,
                frame.options);
    }
}
