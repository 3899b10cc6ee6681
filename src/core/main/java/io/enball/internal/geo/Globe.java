package io.enball.internal.geo;

import io.enball.internal.rows.BadInput;
import io.enball.internal.rows.Rows;
import io.enball.internal.rows.Validation;

/** Places as unit vectors. The arithmetic is strict, so that answers repeat on every machine. */
public final class Globe {
    /** The Earth's mean radius, in metres. */
    public static final double RADIUS = 6_371_008.8;

    private static final int MOST_PLACES = (Integer.MAX_VALUE - 8) / 3;

    private Globe() {}

    /** Checks rows of latitude and longitude in degrees, and converts them. */
    public static double[] unitVectors(Rows places) {
        if (places.hasRadii()) {
            throw new IllegalArgumentException("places on the Earth cannot have radii");
        }
        if (places.dimension() != 2) {
            throw new IllegalArgumentException(
                    "a place is a latitude and a longitude, but the rows have " + places.dimension() + " columns");
        }
        if (places.count() > MOST_PLACES) {
            throw new IllegalArgumentException(places.count() + " places are more than the limit of " + MOST_PLACES);
        }
        double[] vectors = new double[3 * (int) places.count()], place = new double[2];
        for (int row = 0; row < places.count(); row++) {
            Validation.readChecked(places, row, place);
            if (Math.abs(place[0]) > 90) {
                throw new BadInput(row, "the latitude " + place[0] + " is beyond 90 degrees; are the columns swapped?");
            }
            if (Math.abs(place[1]) > 360) {
                throw new BadInput(row, "the longitude " + place[1] + " is beyond 360 degrees");
            }
            write(place[0], place[1], vectors, 3 * row);
        }
        places.checkReadable();
        return vectors;
    }

    public static void write(double latitude, double longitude, double[] into, int at) {
        double north = Math.toRadians(latitude), east = Math.toRadians(StrictMath.IEEEremainder(longitude, 360));
        double ring = Math.abs(latitude) == 90 ? 0 : StrictMath.cos(north);
        into[at] = ring * StrictMath.cos(east);
        into[at + 1] = ring * StrictMath.sin(east);
        into[at + 2] = StrictMath.sin(north);
    }

    /** Latitude and longitude, in degrees, of any vector's direction. */
    static double[] placeOf(double[] v) {
        return new double[] {
            Math.toDegrees(StrictMath.atan2(v[2], StrictMath.hypot(v[0], v[1]))),
            Math.toDegrees(StrictMath.atan2(v[1], v[0]))
        };
    }
}
