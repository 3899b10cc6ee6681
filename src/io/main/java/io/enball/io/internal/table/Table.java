package io.enball.io.internal.table;

import io.enball.io.internal.buffer.Labels;
import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.columns.Selection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a reader found in one file.
 *
 * @param notes what it left out or took for granted, for the user to see
 */
public record Table(
        Matrix centers,
        @Nullable Matrix radii,
        Selection selection,
        @Nullable Labels labels,
        List<String> notes) {}
