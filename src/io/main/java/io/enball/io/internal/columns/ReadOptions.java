package io.enball.io.internal.columns;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file. Whatever is null is guessed.
 *
 * @param columns names, numbers from 1 and ranges, separated by commas
 * @param radiusColumn a name, a number from 1, or {@link #NO_RADIUS}
 * @param header whether the first row holds names
 * @param skipInvalid whether a row with an empty or non-finite number is left out
 * @param groupColumn the columns of the groups, separated by commas; null for none
 * @param onEarth whether the centres are latitude and longitude
 * @param each whether each shape is a group
 * @param features whether the job takes any numbers as features, as the soft and RBF balls do
 * @param saved the result that the file is read for, if there is one
 */
public record ReadOptions(
        @Nullable String columns,
        @Nullable String radiusColumn,
        @Nullable DecimalMark decimalMark,
        @Nullable Boolean header,
        boolean skipInvalid,
        @Nullable String groupColumn,
        @Nullable Boolean onEarth,
        boolean each,
        boolean features,
        @Nullable Saved saved) {
    public static final ReadOptions GUESS = new ReadOptions(null, null, null, null);

    public static final String NO_RADIUS = "none";

    /** What parts a number's whole from its fraction. */
    public enum DecimalMark {
        POINT,
        COMMA
    }

    /**
     * What a saved result says about its input.
     *
     * @param names of the centres' columns, or none
     * @param firstDefaults whether a release before 0.6 solved it. Its file must then be read as that release read it.
     */
    public record Saved(List<String> names, boolean firstDefaults) {}

    public ReadOptions(
            @Nullable String columns,
            @Nullable String radiusColumn,
            @Nullable DecimalMark decimalMark,
            @Nullable Boolean header) {
        this(columns, radiusColumn, decimalMark, header, false, null, null, false, false, null);
    }

    public ReadOptions withColumns(@Nullable String list, @Nullable String radius) {
        return new ReadOptions(
                list, radius, decimalMark, header, skipInvalid, groupColumn, onEarth, each, features, saved);
    }

    /** For a second file, of radii alone. */
    public ReadOptions forRadii() {
        return new ReadOptions(
                null,
                null,
                decimalMark,
                null,
                skipInvalid,
                null,
                false,
                false,
                false,
                saved == null ? null : new Saved(List.of(), firstDefaults()));
    }

    /** Whether the user has said that the rows are places. */
    public boolean geo() {
        return Boolean.TRUE.equals(onEarth);
    }

    /** Whether the user has said that they are not. */
    public boolean flat() {
        return Boolean.FALSE.equals(onEarth);
    }

    public boolean firstDefaults() {
        return saved != null && saved.firstDefaults();
    }

    public List<String> savedNames() {
        return saved == null ? List.of() : saved.names();
    }
}
