package io.enball.cli.answer;

import io.enball.Statistics;
import io.enball.io.internal.buffer.Labels;
import io.enball.io.internal.columns.GroupKeys;
import io.enball.io.internal.columns.Selection;
import io.enball.io.internal.feature.Features;
import io.enball.io.internal.feature.Property;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.read.Grouping;
import io.enball.io.internal.result.Claim;
import io.enball.io.internal.result.Earth;
import io.enball.io.internal.result.GeoJsonWriter;
import io.enball.io.internal.result.Terms;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What one run found: one answer, or one for each group.
 *
 * @param groups null for one answer
 * @param statisticsOf each group's, which may be those of the whole run
 */
public record Findings(
        Dataset data,
        @Nullable Grouping groups,
        IntFunction<Presentation> answers,
        IntFunction<Statistics> statisticsOf) {
    public static Findings of(Dataset data, Presentation answer, Statistics statistics) {
        return new Findings(data, null, group -> answer, group -> statistics);
    }

    /** None unless there are groups. */
    public List<String> names() {
        return groups == null ? List.of() : groups.names();
    }

    /** Whether each feature is a group. */
    public boolean isOfFeatures() {
        return data.table().properties() != null;
    }

    /** The names of the columns that tell the groups apart. */
    public List<String> keyNames() {
        Selection selection = data.table().selection();
        if (isOfFeatures()) {
            return data.table().labels() == null ? List.of("feature") : List.of("feature", "label");
        }
        return selection.groups().stream()
                .map(column -> Features.keyOf(selection, column))
                .toList();
    }

    /** A group's values in those. */
    public List<String> key(int group) {
        String name = names().get(group);
        if (isOfFeatures()) {
            return data.table().labels() == null ? List.of(name) : List.of(name, label(group));
        }
        return data.table().selection().groups().size() == 1 ? List.of(name) : GroupKeys.split(name);
    }

    private String label(int group) {
        Grouping all = Objects.requireNonNull(groups);
        return data.labels(new long[] {data.rows().inFile(all.rowAt(all.starts()[group]))})[0];
    }

    /** A feature's own, or else a group's key. */
    public Map<String, Property> properties(int group) {
        Labels ofFeatures = data.table().properties();
        if (ofFeatures != null) {
            return GeoJsonWriter.propertiesIn(ofFeatures.of(Long.parseLong(names().get(group))));
        }
        Map<String, Property> key = new LinkedHashMap<>();
        for (int k = 0; k < keyNames().size(); k++) {
            key.put(keyNames().get(k), Property.string(key(group).get(k)));
        }
        return key;
    }

    public int count() {
        return Math.max(1, names().size());
    }

    public Presentation answer(int group) {
        return answers.apply(group);
    }

    public Claim claim(int group) {
        return answer(group).claim();
    }

    /** The last group's, if each has its own. */
    public Statistics statistics() {
        return statisticsOf.apply(count() - 1);
    }

    public boolean isOnEarth() {
        return claim(0).terms().space() == Earth.SURFACE;
    }

    public boolean finished() {
        return IntStream.range(0, count()).allMatch(g -> statisticsOf.apply(g).finished());
    }

    /** For a picture. */
    public String title() {
        String rows = Counts.of(data.balls().count(), "row", "rows");
        Terms terms = claim(0).terms();
        return names().isEmpty()
                ? String.format(
                        Locale.ROOT,
                        "Radius %.8g%s %s %s (%s)",
                        claim(0).ball().radius(),
                        terms.space().unit(),
                        answer(0).relation(),
                        rows,
                        terms.status())
                : Counts.of(count(), "group", "groups") + " of " + rows;
    }
}
