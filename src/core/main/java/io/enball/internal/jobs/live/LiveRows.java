package io.enball.internal.jobs.live;

import io.enball.internal.engine.rows.Element;
import java.util.Arrays;

/** The rows that a live ball holds, packed into the first slots. A removed row's slot goes to the last row. */
final class LiveRows {
    private static final int MIN_CAPACITY = 16, MAX_ROWS = 1 << 28, MAX_VALUES = Integer.MAX_VALUE - 8;

    final Element element;
    final int dimension;
    private final Slots slots = new Slots();

    /** An array of the element. */
    Object values;

    /** By slot. A row's weight is 0 unless it is in the support. */
    double[] radii = {}, weights = {};

    /** By slot: its reach when it was last measured. */
    double[] reaches = {};

    /** By strip: a bound on its rows' reaches, less the length of the centre's path. Short rows share one, as in a scan. */
    double[] bounds = {};

    final int stripRows;

    /** The same for the last row alone, or infinite. It is usually the next to move. */
    double lastBound;

    long[] ids = {};
    int count;

    /** How many have a radius. */
    int balls;

    private long nextId;

    LiveRows(Element element, int dimension, int stripRows) {
        this.stripRows = stripRows;
        this.element = element;
        this.dimension = dimension;
        values = element.newArray(0);
        resize(MIN_CAPACITY);
    }

    /** The values are checked, and are an array of the element. Returns the slot. */
    int add(Object row, double radius) {
        if (count == ids.length) {
            int limit = Math.min(MAX_ROWS, MAX_VALUES / dimension);
            if (count == limit) {
                throw new IllegalStateException(
                        "a live ball holds at most " + limit + " rows of " + dimension + " columns");
            }
            resize((int) Math.min(limit, count + count / 2L));
        }
        System.arraycopy(row, 0, values, count * dimension, dimension);
        radii[count] = radius;
        weights[count] = 0;
        ids[count] = nextId++;
        balls += radius > 0 ? 1 : 0;
        slots.put(ids[count], count);
        return count++;
    }

    /** -1 if no row has this id. */
    int find(long id) {
        return slots.get(id);
    }

    int slotOf(long id) {
        int slot = slots.get(id);
        if (slot < 0) {
            throw new IllegalArgumentException(
                    "no row has the id " + id + (id >= 0 && id < nextId ? ": it was removed" : ""));
        }
        return slot;
    }

    void remove(int slot) {
        int last = --count;
        balls -= radii[slot] > 0 ? 1 : 0;
        slots.remove(ids[slot]);
        if (slot != last) {
            System.arraycopy(values, last * dimension, values, slot * dimension, dimension);
            radii[slot] = radii[last];
            weights[slot] = weights[last];
            reaches[slot] = reaches[last];
            raiseBound(slot, Math.min(lastBound, bounds[last / stripRows]), stripRows == 1);
            ids[slot] = ids[last];
            slots.put(ids[slot], slot);
        }
        lastBound = Double.POSITIVE_INFINITY;
        if (count < ids.length / 4 && ids.length > MIN_CAPACITY) {
            resize(Math.max(MIN_CAPACITY, 2 * count));
        }
    }

    /** For a row that has come into a slot, perhaps as the only one of its strip. */
    void raiseBound(int slot, double bound, boolean alone) {
        bounds[slot / stripRows] = alone ? bound : Math.max(bound, bounds[slot / stripRows]);
    }

    private void resize(int capacity) {
        Object moved = element.newArray(capacity * dimension);
        System.arraycopy(values, 0, moved, 0, count * dimension);
        values = moved;
        radii = Arrays.copyOf(radii, capacity);
        weights = Arrays.copyOf(weights, capacity);
        reaches = Arrays.copyOf(reaches, capacity);
        bounds = Arrays.copyOf(bounds, Math.ceilDiv(capacity, stripRows));
        ids = Arrays.copyOf(ids, capacity);
        slots.rebuild(ids, count);
    }

    /** Copies the rows in some slots to the start of two arrays. */
    void gather(int[] some, int size, Object intoValues, double[] intoRadii) {
        for (int p = 0; p < size; p++) {
            System.arraycopy(values, some[p] * dimension, intoValues, p * dimension, dimension);
            intoRadii[p] = radii[some[p]];
        }
    }

    /** How many of the rows have a smaller id. */
    long rankOf(long id) {
        long rank = 0;
        for (int slot = 0; slot < count; slot++) {
            rank += (ids[slot] - id) >>> 63;
        }
        return rank;
    }
}
