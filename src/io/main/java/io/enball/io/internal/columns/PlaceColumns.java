package io.enball.io.internal.columns;

import java.util.List;
import java.util.function.Predicate;

/** Finds a table's latitude and longitude. The plainest names win, and two equal candidates are an error. */
record PlaceColumns(Columns columns, List<Content> contents, List<String> notes) {
    /** The latitude's column and the longitude's, or one column that holds both. */
    List<Integer> find() {
        List<Integer> numeric = columns.all().stream()
                .filter(column -> contents.get(column) == Content.NUMBERS)
                .toList();
        List<Integer> pair = pair(columns.all(), Names::isLatitude, Names::isLongitude);
        pair = pair.isEmpty() ? pair(numeric, Names::mentionsLatitude, Names::mentionsLongitude) : pair;
        pair = pair.isEmpty() ? pair(columns.all(), Names::isDeclination, Names::isRightAscension) : pair;
        if (!pair.isEmpty()) {
            return pair;
        }
        List<Integer> both = columns.all().stream()
                .filter(column -> contents.get(column) == Content.PLACES
                        || (contents.get(column) == Content.VECTORS && Names.mentionsBoth(columns.name(column))))
                .toList();
        if (!both.isEmpty()) {
            int column = single(both, "places");
            if (!Names.mentionsBoth(columns.name(column))) {
                notes.add(columns.location(column) + " is taken as the latitude, then the longitude");
            }
            return both;
        }
        pair = pair(numeric, name -> Names.isNamed(name, "y"), name -> Names.isNamed(name, "x"));
        if (!pair.isEmpty()) {
            notes.add(columns.title(pair.getLast()) + " is taken as the longitude, and "
                    + columns.title(pair.getFirst()) + " as the latitude");
            return pair;
        }
        throw new IllegalArgumentException(
                Names.hasPosition(columns.leaves())
                        ? "easting and northing are projected coordinates, which lie in a plane; leave out --geo"
                        : "--geo needs a column named latitude and one named longitude, or one of shapes; or give --columns LAT,LON");
    }

    /** Those of some columns whose names say that they hold places: some of each angle, or one of both. Otherwise none. */
    List<Integer> namedAmong(List<Integer> among) {
        List<Integer> latitudes = named(among, Names::mentionsLatitude),
                longitudes = named(among, Names::mentionsLongitude);
        if (!latitudes.isEmpty() && !longitudes.isEmpty()) {
            return among.stream()
                    .filter(column -> latitudes.contains(column) || longitudes.contains(column))
                    .toList();
        }
        return among.stream()
                .filter(column -> contents.get(column) != Content.NUMBERS && Names.mentionsBoth(columns.name(column)))
                .toList();
    }

    /** The sky has no metres, so the user must say what its angles are to be. */
    void refuseSky(List<Integer> among) {
        List<Integer> sky = pair(among, Names::isDeclination, Names::isRightAscension);
        if (!sky.isEmpty()) {
            throw new IllegalArgumentException(
                    columns.locate(sky.reversed()) + " are angles on the sky; give --geo --columns "
                            + columns.option(sky)
                            + " for a circle there, and divide its radius by 111195.08 for degrees, or give --flat to take the numbers as they stand");
        }
    }

    private List<Integer> pair(List<Integer> among, Predicate<String> latitude, Predicate<String> longitude) {
        List<Integer> latitudes = named(among, latitude), longitudes = named(among, longitude);
        return latitudes.isEmpty() || longitudes.isEmpty()
                ? List.of()
                : List.of(single(latitudes, "the latitude"), single(longitudes, "the longitude"));
    }

    private int single(List<Integer> candidates, String role) {
        if (candidates.size() > 1) {
            throw new IllegalArgumentException("both " + columns.location(candidates.get(0)) + " and "
                    + columns.location(candidates.get(1)) + " may hold " + role + "; choose with --columns LAT,LON");
        }
        return candidates.getFirst();
    }

    /** Names that say which is which win over the order. */
    List<Integer> latitudeFirst(List<Integer> pair) {
        if (Names.isRightAscension(columns.leaf(pair.getFirst()))) {
            return pair.reversed();
        }
        List<Integer> latitudes = named(pair, Names::mentionsLatitude),
                longitudes = named(pair, Names::mentionsLongitude);
        if (latitudes.isEmpty()
                && longitudes.isEmpty()
                && Names.isNamed(columns.leaf(pair.getFirst()), "x")
                && Names.isNamed(columns.leaf(pair.getLast()), "y")) {
            notes.add(columns.title(pair.getFirst()) + " is taken as the longitude, and "
                    + columns.title(pair.getLast()) + " as the latitude");
            return List.of(pair.getLast(), pair.getFirst());
        }
        if (latitudes.size() == 2 || longitudes.size() == 2) {
            throw new IllegalArgumentException("columns " + columns.describe(pair) + " are both named as "
                    + (latitudes.size() == 2 ? "latitudes" : "longitudes"));
        }
        return latitudes.contains(pair.getLast()) || longitudes.contains(pair.getFirst())
                ? List.of(pair.getLast(), pair.getFirst())
                : pair;
    }

    private List<Integer> named(List<Integer> among, Predicate<String> test) {
        return among.stream().filter(column -> test.test(columns.leaf(column))).toList();
    }
}
