package io.enball.io.internal.records;

import dev.hardwood.metadata.LogicalType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** Writes Parquet's dates and times as ISO 8601 does. */
final class ParquetTimes {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    private ParquetTimes() {}

    /** Null for any other type. */
    static @Nullable String of(@Nullable LogicalType type, long value) {
        if (type instanceof LogicalType.TimestampType stamp) {
            Instant instant = Instant.EPOCH.plus(value, unit(stamp.unit()));
            return stamp.isAdjustedToUTC() ? instant.toString() : local(instant);
        }
        return type instanceof LogicalType.TimeType time
                ? LocalTime.MIDNIGHT.plus(value, unit(time.unit())).format(DateTimeFormatter.ISO_LOCAL_TIME)
                : null;
    }

    /** Spark's default timestamp: the nanoseconds of the day, then the Julian day. */
    static String ofInt96(byte[] bytes) {
        ByteBuffer value = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        return local(Instant.EPOCH
                .plus(value.getInt(8) - JULIAN_DAY_OF_1970, ChronoUnit.DAYS)
                .plusNanos(value.getLong(0)));
    }

    private static String local(Instant instant) {
        return instant.toString().replace("Z", "");
    }

    private static ChronoUnit unit(LogicalType.TimeUnit unit) {
        return switch (unit) {
            case MILLIS -> ChronoUnit.MILLIS;
            case MICROS -> ChronoUnit.MICROS;
            case NANOS -> ChronoUnit.NANOS;
        };
    }
}
