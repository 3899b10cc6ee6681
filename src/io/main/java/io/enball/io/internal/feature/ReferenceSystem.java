package io.enball.io.internal.feature;

import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.output.Quoting;
import java.util.Set;

/** What a file says that its x and y are. {@code description} completes "the reference system is". */
record ReferenceSystem(Kind kind, String name, String description) {
    static final ReferenceSystem UNSTATED = new ReferenceSystem(Kind.UNSTATED, "", ""),
            DEGREES = new ReferenceSystem(Kind.DEGREES, "", "");

    /** The radius of Web Mercator's sphere, in metres. */
    private static final double MERCATOR_RADIUS = 6_378_137;

    private static final Set<String> WEB_MERCATOR = Set.of("3857", "3785", "900913", "102100", "102113"),
            STRETCHED = Set.of("3395", "3832", "4087", "32662", "54004");

    enum Kind {
        UNSTATED,
        /** Longitude and latitude on the Earth, from Greenwich. */
        DEGREES,
        /** Lengths on the ground. */
        LENGTHS,
        WEB_MERCATOR,
        /** Other angles, or a projection of the whole world. */
        NO_LENGTHS,
        UNKNOWN
    }

    /** A system that is not in angles. Its name or its code may show that it stretches lengths. */
    static ReferenceSystem projected(String name, String description) {
        String code = name.substring(name.indexOf(':') + 1);
        if (WEB_MERCATOR.contains(code) || name.matches("(?i).*(pseudo|web).mercator.*")) {
            return new ReferenceSystem(
                    Kind.WEB_MERCATOR, name, "Web Mercator, whose units are no lengths on the ground");
        }
        return STRETCHED.contains(code) || name.matches("(?i).*(world.mercator|plate.carr|equidistant.cylindrical).*")
                ? new ReferenceSystem(Kind.NO_LENGTHS, name, "projected, and stretches lengths")
                : new ReferenceSystem(Kind.LENGTHS, name, description);
    }

    /** Refuses where the options and the system disagree, or where neither settles it. */
    boolean isOnEarth(ReadOptions options, boolean keepsEdges) {
        if (options.flat()) {
            return false;
        }
        String fact = "the reference system " + Quoting.brief(name) + " is " + description,
                convert = "convert the shapes with ogr2ogr -t_srs EPSG:4326";
        return switch (kind) {
            case UNSTATED -> options.geo();
            case DEGREES -> true;
            case WEB_MERCATOR ->
                require(
                        !keepsEdges,
                        fact
                                + "; give --vertices to hold the vertices on the Earth, or --flat for the map's own units, or "
                                + convert);
            case LENGTHS -> !require(!options.geo(), fact + "; leave out --geo, or " + convert);
            case NO_LENGTHS -> require(false, fact + "; give --flat to take the numbers as they stand, or " + convert);
            case UNKNOWN ->
                require(options.geo(), fact + "; give --geo if it is in degrees, or --flat if it is in lengths");
        };
    }

    private static boolean require(boolean holds, String refusal) {
        if (!holds) {
            throw new IllegalArgumentException(refusal);
        }
        return true;
    }

    /** Turns rows of x and y into a latitude and a longitude, in place. */
    void toPlaces(Matrix rows) {
        boolean mercator = kind == Kind.WEB_MERCATOR;
        for (long row = 0; row < rows.rows(); row++) {
            double x = rows.get(row, 0), y = rows.get(row, 1);
            rows.set(row, 0, mercator ? Math.toDegrees(StrictMath.atan(StrictMath.sinh(y / MERCATOR_RADIUS))) : y);
            rows.set(row, 1, mercator ? Math.toDegrees(x / MERCATOR_RADIUS) : x);
        }
    }
}
