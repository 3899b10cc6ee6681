package io.enball.io.internal.text;

import io.enball.io.internal.columns.ReadOptions.DecimalMark;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What parts the cells of a row, in order of preference. */
enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    BAR('|'),
    COMMA(','),
    /** Any run of spaces and tabs. */
    SPACES(' ');

    final char symbol;

    Separator(char symbol) {
        this.symbol = symbol;
    }

    /**
     * The first separator that splits about as many rows cleanly as any does.
     *
     * @param oneColumn whether a single column of numbers is the likeliest content
     */
    static Separator guess(String head, @Nullable DecimalMark mark, boolean oneColumn) {
        Separator declared = declaredBy(head);
        if (declared != null) {
            return declared;
        }
        List<Separator> order = mark == DecimalMark.COMMA || oneColumn
                ? List.of(TAB, SEMICOLON, BAR, SPACES, COMMA)
                : List.of(values());
        int[] clean = new int[order.size()];
        int most = 0;
        for (int s = 0; s < clean.length; s++) {
            Separator separator = order.get(s);
            if (separator == SPACES || head.indexOf(separator.symbol) >= 0) {
                for (SampleRow row : SampleRow.of(head, separator)) {
                    clean[s] += row.isCleanlySplit()
                                    && (row.width() > 1 || separator == SPACES || row.kind(0) == CellKind.VECTOR)
                            ? 1
                            : 0;
                }
            }
            most = Math.max(most, clean[s]);
        }
        for (int s = 0; s < clean.length; s++) {
            if (2 * clean[s] > most) {
                return order.get(s);
            }
        }
        // No row is clean, so an error follows; this makes it name the right cell.
        return order.stream()
                .filter(separator -> head.indexOf(separator.symbol) >= 0)
                .findFirst()
                .orElse(SPACES);
    }

    /** Excel reads a first line such as "sep=;". */
    static @Nullable Separator declaredBy(String head) {
        for (Separator separator : values()) {
            if (head.startsWith("sep=" + separator.symbol)) {
                return separator;
            }
        }
        return null;
    }
}
