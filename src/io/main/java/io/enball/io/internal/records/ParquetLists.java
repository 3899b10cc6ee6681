package io.enball.io.internal.records;

import dev.hardwood.reader.ColumnReader;
import dev.hardwood.reader.LayerKind;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.core.JsonGenerator;

/** Walks the nested lists of one record of a Parquet column. */
final class ParquetLists {
    private ParquetLists() {}

    private static List<int[]> offsets(ColumnReader reader) {
        return IntStream.range(0, reader.getLayerCount())
                .filter(layer -> reader.getLayerKind(layer) == LayerKind.REPEATED)
                .mapToObj(reader::getLayerOffsets)
                .toList();
    }

    private static IntStream descend(List<int[]> layers, int record) {
        int from = record, to = record + 1;
        for (int[] layer : layers) {
            from = layer[from];
            to = layer[to];
        }
        return IntStream.range(from, to);
    }

    /** The indexes of its values. */
    static IntStream leaves(ColumnReader reader, int record) {
        return descend(offsets(reader), record);
    }

    /** The bounds of its innermost lists, counted from its first value, for each list of those. */
    static List<List<Long>> innermost(ColumnReader reader, int record) {
        List<int[]> layers = offsets(reader);
        int depth = layers.size(), first = leaves(reader, record).findFirst().orElse(0);
        if (depth == 0) {
            return List.of();
        }
        int[] values = layers.getLast();
        Stream<IntStream> groups = depth == 1
                ? Stream.of(IntStream.of(record, record + 1))
                : descend(layers.subList(0, depth - 2), record)
                        .mapToObj(group ->
                                IntStream.rangeClosed(layers.get(depth - 2)[group], layers.get(depth - 2)[group + 1]));
        return groups.map(lists ->
                        lists.mapToObj(list -> (long) values[list] - first).toList())
                .toList();
    }

    static boolean isNull(ColumnReader reader, int record) {
        return reader.getLayerValidity(0).isNull(record);
    }

    /** Writes an item of a layer as JSON. {@code leaf} writes the value at an index. */
    static void write(ColumnReader reader, int layer, int item, JsonGenerator json, IntConsumer leaf) {
        if (layer == reader.getLayerCount()) {
            leaf.accept(item);
        } else if (reader.getLayerValidity(layer).isNull(item)) {
            json.writeNull();
        } else if (reader.getLayerKind(layer) == LayerKind.REPEATED) {
            json.writeStartArray();
            descend(List.of(reader.getLayerOffsets(layer)), item)
                    .forEach(inner -> write(reader, layer + 1, inner, json, leaf));
            json.writeEndArray();
        } else {
            write(reader, layer + 1, item, json, leaf);
        }
    }
}
