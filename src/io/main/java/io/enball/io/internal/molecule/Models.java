package io.enball.io.internal.molecule;

import io.enball.io.internal.buffer.GroupNames;
import io.enball.io.internal.buffer.Labels;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The models of a structure, or the frames of a trajectory. */
final class Models {
    private final List<Long> starts = new ArrayList<>();

    /** One that has atoms begins at this row. */
    void begin(long row) {
        starts.add(row);
    }

    /** The table with each as a feature, if the user has asked for that. {@code word} is what the format calls one. */
    Table applyTo(Table atoms, Source source, String word) throws IOException {
        if (!source.options().each()) {
            if (starts.size() > 1) {
                atoms.notes()
                        .add("the atoms of all " + starts.size() + " " + word
                                + "s are used; --each gives a ball for each");
            }
            return atoms;
        }
        GroupNames groups = new GroupNames();
        try (Labels.Builder names = new Labels.Builder();
                Labels.Builder properties = new Labels.Builder()) {
            for (int model = 0; model < starts.size(); model++) {
                names.add(word + " " + (model + 1));
                properties.add("{}");
                String number = Integer.toString(model);
                for (long row = starts.get(model);
                        row < (model + 1 < starts.size() ? starts.get(model + 1) : atoms.rows());
                        row++) {
                    groups.add(number);
                }
            }
            Labels labels = Objects.requireNonNull(names.build(source.arena()))
                    .sharedFrom(starts.stream().mapToLong(row -> row).toArray());
            return new Table(
                    atoms.centers(),
                    atoms.stored(),
                    atoms.radii(),
                    atoms.selection(),
                    labels,
                    groups,
                    properties.build(source.arena()),
                    atoms.notes());
        }
    }
}
