package io.enball.io.internal.records;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Type;

/** Finds the durations in the schema that Arrow's writers leave in a Parquet footer. Parquet stores them as plain integers. */
final class ArrowDurations {
    private ArrowDurations() {}

    /** The note is an Arrow message in base 64, after a marker and its length. Only structs among {@code columns} are entered. */
    static List<String> namesIn(String note, List<String> columns) {
        ByteBuffer bytes = ByteBuffer.wrap(Base64.getMimeDecoder().decode(note));
        Schema schema = (Schema) Message.getRootAsMessage(bytes.position(bytes.getInt(0) == -1 ? 8 : 4))
                .header(new Schema());
        List<String> found = new ArrayList<>();
        for (int k = 0; k < Math.min(schema.fieldsLength(), columns.size()); k++) {
            collect(schema.fields(k), "", columns, found);
        }
        return found;
    }

    private static void collect(Field field, String prefix, List<String> columns, List<String> found) {
        String name = prefix + field.name();
        if (field.typeType() != Type.Struct_) {
            if ((field.childrenLength() == 1 ? field.children(0) : field).typeType() == Type.Duration) {
                found.add(name);
            }
        } else if (columns.stream().anyMatch(column -> column.startsWith(name + "."))) {
            for (int k = 0; k < Math.min(field.childrenLength(), columns.size()); k++) {
                collect(field.children(k), name + ".", columns, found);
            }
        }
    }
}
