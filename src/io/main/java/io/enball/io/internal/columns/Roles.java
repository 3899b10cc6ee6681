package io.enball.io.internal.columns;

import io.enball.io.internal.output.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Decides a table's columns, space and radii, for every front end. The user's options come first, and then what the names say. Where
 * those leave two readings, it refuses, and gives the options for each. It notes every column that it leaves out.
 */
public final class Roles {
    private static final int NONE = Selection.NONE;
    private static final int NEURON_COLUMNS = 7;
    private static final String SPARSE =
            "holds sparse vectors, like the index:value pairs of LIBSVM, which cannot be read; save the rows densely";

    private final Columns columns;
    private final List<Content> contents;
    private final ReadOptions options;
    private final List<Integer> groups;
    private final List<Integer> numeric = new ArrayList<>();
    private final List<Integer> vectors = new ArrayList<>();
    private final List<Integer> indexes = new ArrayList<>();
    private final List<Integer> labels = new ArrayList<>();
    private final List<Integer> shapes = new ArrayList<>();
    private final List<Integer> others = new ArrayList<>();
    private final List<Integer> empty = new ArrayList<>();
    private final List<Integer> guessedFromContent = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Selection selection;
    private final PlaceColumns places;
    private int radius;
    private boolean onEarth;

    public Roles(Columns columns, List<Content> contents, ReadOptions options, Layout layout) {
        this.columns = columns;
        this.contents = contents;
        this.options = options;
        groups = options.groupColumn() == null ? List.of() : columns.findAll(options.groupColumn());
        boolean noRadius = ReadOptions.NO_RADIUS.equals(options.radiusColumn()) && !columns.has(ReadOptions.NO_RADIUS);
        radius = options.radiusColumn() == null || noRadius ? NONE : columns.find(options.radiusColumn());
        places = new PlaceColumns(columns, contents, notes);
        onEarth = options.geo();
        for (int column = 0; column < columns.count(); column++) {
            if (!groups.contains(column) && column != radius) {
                classify(column);
            }
        }
        int named = layout == Layout.RADII || radius != NONE ? NONE : namedRadius(layout);
        List<Integer> saved = savedColumns(), centers;
        if (options.columns() != null) {
            List<Integer> listed = given(options.columns());
            centers = Set.copyOf(saved).equals(Set.copyOf(listed)) ? saved : listed;
            named = options.features() || options.firstDefaults() ? NONE : named;
        } else {
            numeric.remove(Integer.valueOf(named));
            centers = saved.isEmpty() ? guess(layout) : saved;
            checkStandIns(centers, saved);
        }
        radius = radius != NONE || noRadius || centers.contains(named) ? radius : named;
        if (!saved.isEmpty()) {
            guessedFromContent.clear();
        }
        if (centers.isEmpty()) {
            throw new IllegalArgumentException("no column of numbers is left for the centres");
        }
        boolean shaped = centers.stream().anyMatch(column -> contents.get(column) == Content.GEOMETRY);
        boolean vector = shaped
                || centers.stream()
                        .anyMatch(column ->
                                contents.get(column) == Content.VECTORS || contents.get(column) == Content.PLACES);
        if (vector && centers.size() > 1) {
            throw new IllegalArgumentException(
                    "a column of " + (shaped ? "shapes" : "vectors") + " must be the only one, but the centres are "
                            + columns.describe(centers) + "; choose it with --columns");
        }
        boolean reversed = onEarth && Names.hasLongitudeFirst(columns.name(centers.getFirst()));
        Selection.Form form = shaped
                ? Selection.Form.SHAPES
                : !vector ? Selection.Form.SCALARS : reversed ? Selection.Form.REVERSED_VECTOR : Selection.Form.VECTOR;
        selection = new Selection(columns, centers, form, radius, labelColumn(centers), groups, onEarth);
    }

    /** A saved result's names win over the order and over any guess. There are none unless the file has them all. */
    private List<Integer> savedColumns() {
        return options.savedNames().stream().allMatch(columns::has)
                ? options.savedNames().stream().map(columns::named).toList()
                : List.of();
    }

    /** Columns with no names may stand in for a saved result's, and so may vectors, and a latitude and a longitude by any name. */
    private void checkStandIns(List<Integer> chosen, List<Integer> saved) {
        List<String> missing =
                options.savedNames().stream().filter(name -> !columns.has(name)).toList();
        if (saved.isEmpty()
                && !missing.isEmpty()
                && !onEarth
                && !columns.names().stream().allMatch(String::isEmpty)
                && !(chosen.size() == 1 && contents.get(chosen.getFirst()) != Content.NUMBERS)) {
            throw new IllegalArgumentException(
                    "the result was found on " + (missing.size() == 1 ? "the column " : "the columns ")
                            + missing.stream().limit(8).map(Quoting::quote).collect(Collectors.joining(", "))
                            + (missing.size() > 8 ? " and more" : "")
                            + ", which this file lacks; if others stand for them, list all "
                            + options.savedNames().size() + " in order with --columns");
        }
    }

    private void classify(int column) {
        String name = columns.leaf(column);
        Content content = contents.get(column);
        boolean unnamedFirst =
                column == 0 && name.isEmpty() && !columns.leaves().isEmpty();
        if (content == Content.GEOMETRY) {
            shapes.add(column);
        } else if (content == Content.VECTORS || content == Content.PLACES) {
            vectors.add(column);
        } else if (content == Content.OTHER) {
            others.add(column);
        } else if (content == Content.INDEX || Names.isIndex(name) || (unnamedFirst && content == Content.NUMBERS)) {
            indexes.add(column);
        } else if (Names.isLabel(name)) {
            labels.add(column);
        } else if (content == Content.NUMBERS
                || Names.isAxis(name)
                || isRadius(column)
                || (content == Content.EMPTY && !name.isEmpty())) {
            numeric.add(column);
        } else {
            guessedFromContent.add(column);
            (content == Content.EMPTY ? empty : labels).add(column);
        }
    }

    private boolean isRadius(int column) {
        return Names.isRadius(columns.leaf(column)) || Names.isShortRadius(columns.leaf(column), columns.leaves());
    }

    private int namedRadius(Layout layout) {
        if (layout == Layout.NEURON) {
            return numeric.size() == NEURON_COLUMNS ? numeric.get(5) : NONE;
        }
        List<Integer> named = numeric.stream().filter(this::isRadius).toList();
        // Among features with no position, radius_km is one more feature.
        if (named.isEmpty() && !options.firstDefaults() && !options.features()) {
            List<Integer> withUnit = named(numeric, Names::isRadiusWithUnit);
            boolean located = !withUnit.isEmpty()
                    && (onEarth
                            || options.columns() != null
                            || !shapes.isEmpty()
                            || !placeColumns().isEmpty()
                            || !Positions.among(numeric, columns).isEmpty());
            named = located ? withUnit : named;
        }
        if (named.size() > 1 && options.columns() == null) {
            throw new IllegalArgumentException("both " + columns.location(named.get(0)) + " and "
                    + columns.location(named.get(1)) + " may be the radius; choose with --radius-column and --columns");
        }
        if (named.isEmpty() && layout == Layout.CLOUD_WITH_RADII) {
            if (numeric.size() < 4 && options.columns() == null) {
                throw new IllegalArgumentException("an .xyzr file has x, y, z and a radius, but this has "
                        + numeric.size() + " columns of numbers");
            }
            return numeric.size() < 4 ? NONE : numeric.get(3);
        }
        return named.isEmpty() ? NONE : named.getLast();
    }

    /** A list of columns is taken whole. */
    private List<Integer> given(String list) {
        // These choose the axes of the shapes, unless they are columns too.
        if (!shapes.isEmpty() && list.matches("(?i)x,y(,z)?") && !Names.hasPosition(columns.names())) {
            return shapeColumn();
        }
        List<Integer> centers = columns.parseList(list);
        centers.remove(Integer.valueOf(radius));
        centers.removeAll(groups);
        guessedFromContent.clear();
        if (options.onEarth() == null && centers.size() <= 2) {
            places.refuseSky(centers);
            onEarth = !centers.isEmpty() && places.namedAmong(centers).equals(centers);
        }
        return onEarth && centers.size() == 2 ? places.latitudeFirst(centers) : centers;
    }

    private List<Integer> placeColumns() {
        return columns.names().isEmpty()
                ? List.of()
                : places.namedAmong(Stream.concat(numeric.stream(), vectors.stream())
                        .sorted()
                        .toList());
    }

    private List<Integer> guess(Layout layout) {
        List<Integer> degrees =
                options.firstDefaults() ? (hasDegrees(columns.all()) ? columns.all() : List.of()) : placeColumns();
        List<List<Integer>> positions = options.firstDefaults()
                ? (Names.hasPosition(columns.leaves()) ? List.of(Positions.plain(numeric, columns)) : List.of())
                : Positions.among(numeric, columns);
        List<Integer> own =
                !degrees.isEmpty() || onEarth ? degrees : positions.isEmpty() ? vectors : positions.getFirst();
        if (!shapes.isEmpty()
                && (options.each() || own.isEmpty() || (layout == Layout.SHAPES && !options.firstDefaults()))) {
            return shapeColumn();
        }
        if (!shapes.isEmpty() && !options.firstDefaults()) {
            throw twoReadings(
                    columns.locate(shapes) + " holds shapes, beside " + columns.locate(own), shapes.subList(0, 1), own);
        }
        noteLeftOut(indexes, "a row index");
        noteLeftOut(labels, "labels");
        noteLeftOut(others, "durations, periods or nested values");
        noteLeftOut(empty.stream().filter(column -> column > 0).toList(), "empty");
        if (options.onEarth() == null) {
            onEarth = !degrees.isEmpty() && areTheOnlyCoordinates(degrees);
            if (!options.features()) {
                places.refuseSky(
                        Stream.concat(numeric.stream(), labels.stream()).toList());
            }
        }
        if (onEarth) {
            return only(places.find(), "not the latitude or the longitude");
        }
        boolean positionWins =
                !positions.isEmpty() && !options.firstDefaults() && !(options.features() && !vectors.isEmpty());
        if (!vectors.isEmpty() && !positionWins) {
            refuseSparse();
            return only(vectors, columns.title(vectors.getFirst()) + " holds the vectors");
        }
        if (!positions.isEmpty()) {
            return besidePosition(positions.getFirst(), layout);
        }
        refuseSparse();
        if (layout == Layout.NEURON && numeric.size() == NEURON_COLUMNS - 1) {
            return only(numeric.subList(2, 5), "the tree of an SWC file");
        }
        boolean cloud = layout == Layout.CLOUD || layout == Layout.CLOUD_WITH_RADII;
        return cloud && numeric.size() > 3
                ? only(numeric.subList(0, 3), "the first three columns of numbers are the point")
                : numeric;
    }

    /** Beside other numbers, degrees may be places with attributes, or two features of many. */
    private boolean areTheOnlyCoordinates(List<Integer> degrees) {
        List<Integer> beside = unknownBeside(degrees);
        if (degrees.size() <= 2 && beside.isEmpty()) {
            return true;
        }
        if (options.features()) {
            return false;
        }
        throw new IllegalArgumentException(
                columns.locate(degrees) + " hold places"
                        + (beside.isEmpty() ? "" : ", beside " + columns.locate(beside))
                        + "; give --geo for a circle on the Earth, in metres, or --flat to take all the numbers as coordinates, or choose with --columns");
    }

    /** The columns of numbers that are neither these nor a known attribute of a point. */
    private List<Integer> unknownBeside(List<Integer> position) {
        boolean first = options.firstDefaults();
        return (first ? numeric.stream() : Stream.concat(numeric.stream(), vectors.stream()))
                .filter(column ->
                        !position.contains(column) && !Names.isAttribute(columns.leaf(column), columns.leaves()))
                .filter(column ->
                        first || !(contents.get(column) == Content.EMPTY && !Names.isAxis(columns.leaf(column))))
                .filter(column ->
                        first || !(Names.isMotion(columns.name(column)) || Names.endsInId(columns.leaf(column))))
                .toList();
    }

    private IllegalArgumentException twoReadings(String fact, List<Integer> one, List<Integer> other) {
        return new IllegalArgumentException(
                fact + "; give --columns " + columns.option(one) + " or --columns " + columns.option(other));
    }

    private List<Integer> only(List<Integer> centers, String reason) {
        noteLeftOut(numeric.stream().filter(column -> !centers.contains(column)).toList(), reason);
        guessedFromContent.clear();
        return centers;
    }

    /** The other columns are then the shapes' properties. */
    private List<Integer> shapeColumn() {
        if (shapes.size() > 1) {
            throw new IllegalArgumentException(columns.locate(shapes) + " each hold shapes; choose one with --columns");
        }
        guessedFromContent.clear();
        return shapes;
    }

    private List<Integer> besidePosition(List<Integer> position, Layout layout) {
        List<Integer> unknown = unknownBeside(position),
                all =
                        Stream.concat(position.stream(), unknown.stream())
                                .sorted()
                                .toList();
        boolean fixed = (layout != Layout.TABLE && position.size() == 3)
                || Positions.isParaView(columns.name(position.getFirst()));
        if (unknown.isEmpty() || fixed || options.features() || options.firstDefaults()) {
            return only(fixed ? position : all, "attributes of the points");
        }
        List<Integer> lists =
                unknown.stream().filter(vectors::contains).limit(1).toList();
        throw twoReadings(
                columns.locate(position) + " are a position, but " + columns.locate(unknown)
                        + " may or may not be part of it",
                position,
                lists.isEmpty() ? all : lists);
    }

    /**
     * What the radii are multiplied by, to be in the centres' unit.
     *
     * @throws IllegalArgumentException if the names give units that cannot be compared
     */
    public static double radiusFactor(Selection chosen, ReadOptions options) {
        Columns columns = chosen.columns();
        String unit = Units.in(columns.name(chosen.radius())), location = columns.location(chosen.radius());
        String ofCenters =
                chosen.onEarth() ? "m" : Units.in(columns.name(chosen.centers().getFirst()));
        double factor = Units.metresIn(unit) / Units.metresIn(ofCenters);
        if (unit.isEmpty() || unit.equals(ofCenters) || (options.firstDefaults() && !chosen.onEarth())) {
            return 1;
        }
        if (Double.isNaN(factor) && chosen.onEarth()) {
            throw new IllegalArgumentException(
                    location + " is in a unit that is not known; use m, km, mi, nmi, ft or yd");
        }
        // Small units are those of a drawing, whose coordinates share them. A map's are seldom in miles.
        boolean mayDiffer = Units.metresIn(unit) > 1
                || Names.mentionsLatitude(chosen.name(0))
                || Names.mentionsLongitude(chosen.name(0));
        if (Double.isNaN(factor) && mayDiffer && options.radiusColumn() == null) {
            throw new IllegalArgumentException(location + " is in " + Quoting.brief(unit)
                    + ", but the centres may not be; give --radius-column " + columns.option(List.of(chosen.radius()))
                    + " if they are, or --radius-column none to leave it out");
        }
        return Double.isNaN(factor) ? 1 : factor;
    }

    private void refuseSparse() {
        for (int column : labels) {
            if (contents.get(column) == Content.SPARSE && !hasDegrees(numeric)) {
                throw new IllegalArgumentException(
                        columns.location(column) + " " + SPARSE + ", or choose other columns with --columns");
            }
        }
    }

    private List<Integer> named(List<Integer> among, Predicate<String> test) {
        return among.stream().filter(column -> test.test(columns.leaf(column))).toList();
    }

    private boolean hasDegrees(List<Integer> among) {
        return !named(among, Names::isLatitude).isEmpty()
                && !named(among, Names::isLongitude).isEmpty();
    }

    private void noteLeftOut(List<Integer> leftOut, String reason) {
        if (!leftOut.isEmpty()) {
            notes.add("left out " + columns.locate(leftOut) + ": " + reason);
        }
    }

    private int labelColumn(List<Integer> centers) {
        return Stream.concat(labels.stream(), indexes.stream())
                .filter(column -> !centers.contains(column)
                        && List.of(Content.TEXT, Content.NUMBERS, Content.INDEX).contains(contents.get(column)))
                .findFirst()
                .orElse(NONE);
    }

    public Selection selection() {
        return selection;
    }

    public List<Content> contents() {
        return contents;
    }

    /** The columns that were left out only because their first rows hold few numbers or none. */
    public List<Integer> guessedFromContent() {
        return guessedFromContent;
    }

    public List<String> notes() {
        return notes;
    }
}
