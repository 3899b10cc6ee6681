package io.enball.io.internal.result;

import io.enball.io.internal.columns.ReadOptions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * One object of the result JSON, of any version. Keys that it does not know are passed over.
 *
 * @param group the name of its group, if it is one of many
 * @param groupColumn the columns that the groups came from
 * @param each whether the groups are the features
 * @param input how its input was read
 */
public record SavedResult(
        Claim claim, @Nullable String group, @Nullable String groupColumn, boolean each, ReadOptions.Saved input) {
    /** Each kind's reader. */
    private static final Map<String, BiFunction<Terms, SavedKeys, Claim>> KINDS = Map.of(
            BallClaim.KIND_ON_EARTH,
            BallClaim::read,
            SoftClaim.KIND,
            SoftClaim::read,
            TrimmedClaim.KIND,
            TrimmedClaim::read,
            CoverClaim.KIND,
            CoverClaim::read,
            RbfClaim.KIND,
            RbfClaim::read,
            WholeClaim.KIND,
            WholeClaim::read);

    static SavedResult read(SavedKeys keys) {
        long version = keys.integer("format_version");
        if (version != ResultJson.BALL_VERSION && version != ResultJson.KIND_VERSION) {
            throw new IllegalArgumentException("this is format version " + version
                    + ", but this Enball reads versions 1 and " + ResultJson.KIND_VERSION);
        }
        String kind = version == ResultJson.BALL_VERSION ? BallClaim.KIND : String.valueOf(keys.text("kind"));
        BiFunction<Terms, SavedKeys, Claim> reader =
                version == ResultJson.BALL_VERSION ? BallClaim::read : KINDS.get(kind);
        if (reader == null) {
            throw new IllegalArgumentException(
                    "in format version 2, \"kind\" must be one of " + new TreeSet<>(KINDS.keySet()));
        }
        boolean onEarth = kind.equals(BallClaim.KIND_ON_EARTH)
                || (version == ResultJson.KIND_VERSION && "earth".equals(keys.text("space")));
        Claim claim = reader.apply(Terms.read(onEarth ? Earth.SURFACE : Euclidean.SPACE, keys), keys);
        long dimension = keys.integer("dimension");
        if (claim.balls().stream().anyMatch(ball -> ball.center().length != dimension) || (onEarth && dimension != 2)) {
            throw new IllegalArgumentException("verification failed: \"dimension\" is not the length of a centre");
        }
        List<String> columns = keys.has("columns") ? keys.list("columns", String.class) : List.of();
        if (!columns.isEmpty() && Set.copyOf(columns).size() != dimension) {
            throw new IllegalArgumentException(
                    "verification failed: \"columns\" does not have one name for each coordinate");
        }
        if (keys.has("defaults") && keys.integer("defaults") != ResultJson.DEFAULTS) {
            throw new IllegalArgumentException(
                    "\"defaults\" must be " + ResultJson.DEFAULTS + "; a later release may have written this");
        }
        return new SavedResult(
                claim,
                keys.text("group"),
                keys.text("group_by"),
                keys.text("each") != null,
                new ReadOptions.Saved(columns, !keys.has("defaults")));
    }
}
