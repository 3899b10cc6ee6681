package io.enball;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.enball.io.internal.result.BallClaim;
import io.enball.io.internal.result.Claim;
import io.enball.io.internal.result.CoverClaim;
import io.enball.io.internal.result.Euclidean;
import io.enball.io.internal.result.ResultJson;
import io.enball.io.internal.result.SavedResults;
import io.enball.io.internal.result.SoftClaim;
import io.enball.io.internal.result.TrimmedClaim;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** A saved result verifies as it is, and not once any of its keys is made false. */
@AddLifecycleHook(Seeding.class)
class TamperProperties {
    /** Each kind of answer, solved on places in a town. */
    enum Kind {
        BALL(rows -> BallClaim.of(Enball.solve(rows), 1e-12)),
        GEO(rows -> BallClaim.of(Solver.builder().build().solveGeo(rows), 1e-12, rows.count())),
        TRIMMED(rows -> TrimmedClaim.of(Enball.solveTrimmed(rows, 3), 3, Euclidean.SPACE, 1e-12)),
        COVER(rows ->
                CoverClaim.of(Solver.builder().effort(0.01).build().cover(rows, 3), 3, 0, Euclidean.SPACE, 1e-12)),
        SOFT(rows -> soft(rows, 0.2)),
        SOFT_OF_UNDER_TWO_ROWS(rows -> soft(rows, 1.5 / rows.count())),
        SOFT_OF_UNDER_ONE_ROW(rows -> soft(rows, 0.5 / rows.count()));

        @SuppressWarnings("ImmutableEnumChecker") // It has no state.
        private final Function<BallSet, Claim> solve;

        Kind(Function<BallSet, Claim> solve) {
            this.solve = solve;
        }

        private static Claim soft(BallSet rows, double share) {
            return SoftClaim.of(Enball.solveSoft(rows, share), share, 1e-12);
        }
    }

    /** How a run went, which no data can confirm. */
    private static final Set<String> UNCHECKED = Set.of("vector_share", "threads", "passes", "seconds", "tolerance");

    private static final Statistics ANY = Enball.solve(new double[][] {{0}}).statistics();

    private static BallSet rows(long seed) {
        return BallSet.of(new SplittableRandom(seed).doubles(80, 10, 11).toArray(), 2);
    }

    private static boolean verifies(String json, BallSet rows) throws IOException {
        try (SavedResults saved = new SavedResults("r", new ByteArrayInputStream(json.getBytes(UTF_8)))) {
            return saved.first().claim().fault(rows).isEmpty();
        } catch (IllegalArgumentException refused) {
            return false;
        }
    }

    private static Matcher firstNumber(String json, String key) {
        return Pattern.compile("(\"" + key + "\":\\[*)([-\\d][^,\\]}]*)").matcher(json);
    }

    private static double get(String json, String key) {
        return Double.parseDouble(
                firstNumber(json, key).results().findFirst().orElseThrow().group(2));
    }

    /** The gap is kept true to the others, as a careful forger would. */
    private static String with(String json, String key, double value) {
        String changed = firstNumber(json, key).replaceFirst("$1" + value);
        return key.equals("gap")
                ? changed
                : firstNumber(changed, "gap")
                        .replaceFirst("$1" + (get(changed, minimised(json)) - get(changed, "lower_bound")));
    }

    private static String minimised(String json) {
        return json.contains("objective") ? "objective" : "radius";
    }

    @Property(tries = 150)
    void noKeyCanBeChanged(@ForAll Kind kind, @ForAll long seed) throws IOException {
        BallSet rows = rows(seed);
        String json = ResultJson.of(kind.solve.apply(rows), ANY, new String[0], Map.of());
        assertThat(verifies(json, rows)).as(json).isTrue();
        for (String key : firstNumber(json, "(?<key>\\w+)")
                .results()
                .map(found -> found.group("key"))
                .toList()) {
            double value = get(json, key);
            for (double other :
                    UNCHECKED.contains(key) ? new double[0] : new double[] {-value - 1, 100 * value + 100, 1e300}) {
                assertThat(verifies(with(json, key, other), rows))
                        .as("%s = %s in %s", key, other, json)
                        .isFalse();
            }
        }
        for (double tolerance : new double[] {-1, 1, 1e300}) {
            assertThat(verifies(with(json, "tolerance", tolerance), rows)).isFalse();
        }
        assertThat(verifies(with(json, "radius", -get(json, "radius")), rows)).isFalse();
    }

    @Property(tries = 150)
    void aHugeClaimHidesNoFalseBound(@ForAll Kind kind, @ForAll long seed) throws IOException {
        BallSet rows = rows(seed);
        String json = ResultJson.of(kind.solve.apply(rows), ANY, new String[0], Map.of())
                .replace("OPTIMAL", "APPROXIMATE");
        String loose = with(json, minimised(json), 1e200);
        assertThat(verifies(with(loose, "lower_bound", 1.001 * get(json, "lower_bound")), rows))
                .as(loose)
                .isFalse();
    }
}
