package io.enball.io.internal.mesh;

import static io.enball.io.internal.output.Quoting.quote;

import io.enball.io.internal.table.Shapes;
import io.enball.io.internal.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The data of a PLY file, one element at a time. */
sealed interface PlyValues {
    /** Reads the element of this number, and writes the used properties to their places. */
    void read(PlyHeader.Element element, long number, double[] into, BitSet used) throws IOException;

    /** The values of the list named vertex_indices or vertex_index in the last element read. */
    long[] corners();

    boolean hasMore() throws IOException;

    private static boolean isCorners(PlyHeader.Field field) {
        return field.length() != null && field.name().matches("vertex_ind(ex|ices)");
    }

    private static IllegalArgumentException truncated(PlyHeader.Element element, long number) {
        return new IllegalArgumentException("the file is truncated after " + number + " of its " + element.count()
                + " elements " + quote(element.name()));
    }

    private static void refuseList(PlyHeader.Field field, boolean used) {
        if (used) {
            throw new IllegalArgumentException("the property " + quote(field.name()) + " is a list");
        }
    }

    /** One element to a line. */
    final class Text implements PlyValues {
        private final Words words;
        private long[] corners = {};

        Text(Words words) {
            this.words = words;
        }

        @Override
        public long[] corners() {
            return corners;
        }

        @Override
        public void read(PlyHeader.Element element, long number, double[] into, BitSet used) throws IOException {
            if (!words.next(false)) {
                throw truncated(element, number);
            }
            long word = 0;
            for (int k = 0; k < into.length; k++, word++) {
                int at = (int) Math.min(word, words.count());
                if (element.fields().get(k).length() != null) {
                    refuseList(element.fields().get(k), used.get(k));
                    word += words.size(words.get(at));
                    if (isCorners(element.fields().get(k)) && word < words.count()) {
                        corners = IntStream.rangeClosed(at + 1, (int) word)
                                .mapToLong(own -> (long) words.number(own))
                                .toArray();
                    }
                } else if (used.get(k)) {
                    into[k] = words.number(at);
                }
            }
            if (word != words.count()) {
                throw words.error("there are " + words.count() + " values, but the header names " + word);
            }
            words.explain();
        }

        @Override
        public boolean hasMore() throws IOException {
            return words.next(false);
        }
    }

    /** Values with nothing between them. */
    final class Binary implements PlyValues {
        private final InputStream in;
        private final ByteBuffer value;
        private long[] corners = {};

        @Override
        public long[] corners() {
            return corners;
        }

        Binary(InputStream in, ByteOrder order) {
            this.in = in;
            value = ByteBuffer.allocate(Double.BYTES).order(order);
        }

        @Override
        public void read(PlyHeader.Element element, long number, double[] into, BitSet used) throws IOException {
            for (int k = 0; k < into.length; k++) {
                PlyHeader.Field field = element.fields().get(k);
                PlyHeader.Type length = field.length();
                refuseList(field, length != null && used.get(k));
                LongStream.Builder list = isCorners(field) ? LongStream.builder() : null;
                long count = length == null ? 1 : (long) next(length, element, number);
                Shapes.checkCorners(element.name().equals("tristrips") ? 0 : count);
                for (long left = count; left > 0; left--) {
                    into[k] = next(field.type(), element, number);
                    if (list != null) {
                        list.add((long) into[k]);
                    }
                }
                corners = list == null ? corners : list.build().toArray();
                if (used.get(k) && field.type().mayHaveRounded(into[k])) {
                    throw new IllegalArgumentException("vertex " + number + ", counting from 0: " + quote(field.name())
                            + " is too large an integer for a float64");
                }
            }
        }

        private double next(PlyHeader.Type type, PlyHeader.Element element, long number) throws IOException {
            if (in.readNBytes(value.array(), 0, type.bytes) < type.bytes) {
                throw truncated(element, number);
            }
            return type.get(value);
        }

        /** Some programs end with a line break. */
        @Override
        public boolean hasMore() throws IOException {
            return in.readNBytes(3).length > 2;
        }
    }
}
