package io.enball;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.enball.internal.jobs.JobKind;
import io.enball.io.internal.result.Euclidean;
import io.enball.io.internal.result.Proof;
import io.enball.io.internal.result.RbfClaim;
import io.enball.io.internal.result.SavedResults;
import io.enball.io.internal.result.Terms;
import io.enball.io.internal.result.WholeClaim;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** A saved result verifies as it is, and not once any of its keys is made false. */
@AddLifecycleHook(Seeding.class)
class TamperProperties {

    /** How a run went, which no data can confirm. */
    private static final Set<String> UNCHECKED = Set.of("vector_share", "threads", "passes", "seconds", "tolerance");

    private static final Solver QUICK = Solver.builder().effort(0.002).build();

    static Optional<String> fault(String json, BallSet rows) {
        try (SavedResults saved = new SavedResults("r", new ByteArrayInputStream(json.getBytes(UTF_8)))) {
            return saved.first().claim() instanceof WholeClaim whole
                    ? whole.fault(Jobs.faces(rows).mesh())
                    : saved.first().claim().fault(rows);
        } catch (IllegalArgumentException | IOException refused) {
            return Optional.of(refused.toString());
        }
    }

    private static boolean verifies(String json, BallSet rows) {
        return fault(json, rows).isEmpty();
    }

    /** A job's first result, and the rows that it is about. */
    private record Saved(String json, BallSet rows) {
        static Saved of(Jobs job, boolean radii, int pairs) {
            BallSet rows = ContractProperties.rows(job, 2 * pairs, radii);
            Jobs.Result result = job.solve.apply(QUICK, rows);
            Assume.that(!result.claims().isEmpty());
            return new Saved(result.json(0), result.rowsOf(0, rows));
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

    @Property(tries = 300)
    void noKeyCanBeChanged(@ForAll Jobs job, @ForAll boolean radii, @ForAll @IntRange(min = 20, max = 24) int pairs) {
        Saved saved = Saved.of(job, radii, pairs);
        BallSet rows = saved.rows();
        String json = saved.json();
        assertThat(verifies(json, rows)).as(json).isTrue();
        for (String key : firstNumber(json, "(?<key>\\w+)")
                .results()
                .map(found -> found.group("key"))
                .toList()) {
            double value = get(json, key);

            // A claim that one ball is needed stays true for any radius.
            for (double other : UNCHECKED.contains(key) || (key.equals("within") && get(json, "least_count") == 1)
                    ? new double[0]
                    : new double[] {-value - 1, 100 * value + 100, 1e300}) {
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

    @Example
    void aHardBallLeavesNoRowOut() {
        BallSet rows = BallSet.of(new double[] {0, 0.1, 5}, 1);
        for (double share : new double[] {0, 1e-9, 1.0 / 3}) {
            RbfClaim forged = new RbfClaim(
                    new Terms(Euclidean.SPACE, Status.APPROXIMATE, 1e-12, 3),
                    1,
                    share,
                    0.2,
                    new long[] {2},
                    2,
                    0,
                    new Proof(new long[1], new double[] {1}),
                    new double[1][1]);
            assertThat(forged.fault(rows)).get().asString().contains("more than the share allows");
        }
    }

    @Property(tries = 150)
    void aProgramsCheckSeesOtherData(@ForAll Jobs job, @ForAll boolean radii) {
        Assume.that(job.kind != JobKind.PICKS && job != Jobs.KERNEL && job != Jobs.RBF_OF_SPARSE_ROWS);
        BallSet rows = ContractProperties.rows(job, 40, radii);
        BallSet moved = BallSet.of(LongStream.range(0, 40)
                .mapToObj(row -> new double[] {rows.center(row)[0] + 2, 9})
                .toArray(double[][]::new));
        assertThat(job.solve.apply(QUICK, rows).check().apply(moved)).isPresent();
    }

    @Property(tries = 300, maxDiscardRatio = 30)
    void aHugeBallExcusesNoOther(@ForAll Jobs job, @ForAll boolean radii) {
        Saved saved = Saved.of(job, radii, 20);
        Assume.that(job == Jobs.COVER || job == Jobs.WITHIN);
        String forged = saved.json()
                .replace("APPROXIMATE", "OPTIMAL")
                .replace("\"centers\":[[", "\"centers\":[[0,1e300],[10,10]],\"was\":[[")
                .replace("\"radii\":[", "\"radii\":[1000,1000],\"were\":[");
        assertThat(fault(with(forged, "radius", 1000), saved.rows()))
                .get()
                .asString()
                .containsAnyOf("the gap", "larger than");
    }

    @Property(tries = 300)
    void aHugeClaimHidesNoFalseBound(
            @ForAll Jobs job, @ForAll boolean radii, @ForAll @IntRange(min = 20, max = 24) int pairs) {
        Saved saved = Saved.of(job, radii, pairs);
        BallSet rows = saved.rows();
        String json = saved.json().replace("OPTIMAL", "APPROXIMATE");
        String loose = with(json, minimised(json), 1e200);
        assertThat(verifies(with(loose, "lower_bound", 1.001 * get(json, "lower_bound") + 1e-9), rows))
                .as(loose)
                .isFalse();
    }
}
