package io.enball.io.internal.columns;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/** Which columns hold what, and whether the centres are a latitude and a longitude. A column that is not there is {@link #NONE}. */
public record Selection(
        Columns columns,
        List<Integer> centers,
        Form form,
        int radius,
        int label,
        List<Integer> groups,
        boolean onEarth) {
    public static final int NONE = -1;

    /** How the centres stand in their columns. All but the first have one column. */
    public enum Form {
        SCALARS,
        VECTOR,
        /** A vector of longitude and latitude. */
        REVERSED_VECTOR,
        /** Each cell is a shape, whose vertices are rows. */
        SHAPES
    }

    public boolean vector() {
        return form != Form.SCALARS;
    }

    /** Whether the centres are all the columns, in order. */
    public boolean isEverything() {
        return centers.equals(columns.all());
    }

    /** A coordinate's own name, or "". */
    public String name(int coordinate) {
        return form == Form.SHAPES
                ? "xyz".substring(coordinate, coordinate + 1)
                : vector() ? "" : columns.name(centers.get(coordinate));
    }

    /** The centres' names, if each has one that no other column has. Otherwise none. */
    public List<String> centerNames() {
        List<String> names = centers.stream().map(columns::name).toList();
        Set<String> own = new HashSet<>(names);
        return vector()
                        || own.contains("")
                        || columns.names().stream().filter(own::contains).count() > own.size()
                ? List.of()
                : names;
    }

    /** A coordinate's name, for an axis. */
    public String title(int coordinate) {
        int column = centers.get(vector() ? 0 : coordinate);
        return form == Form.SHAPES
                ? name(coordinate)
                : (columns.name(column).isEmpty() ? "column " : "")
                        + columns.title(column)
                        + (vector() ? "[" + coordinate + "]" : "");
    }

    /** The name of a row's group, from its cells. */
    public String groupOf(IntFunction<String> cells) {
        return groups.size() == 1
                ? cells.apply(groups.getFirst())
                : GroupKeys.join(groups.stream().map(cells::apply).toList());
    }

    public String describe() {
        return columns.describe(centers) + (radius == NONE ? "" : "; radius: " + columns.title(radius));
    }
}
