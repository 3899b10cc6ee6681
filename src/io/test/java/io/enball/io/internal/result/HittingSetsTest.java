package io.enball.io.internal.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HittingSetsTest {
    private static final int ROWS = 9;

    private static int fewestThatMeetAll(List<long[]> witnesses) {
        return IntStream.range(0, 1 << ROWS)
                .filter(chosen -> witnesses.stream()
                        .allMatch(witness -> Arrays.stream(witness).anyMatch(row -> ((chosen >> row) & 1) == 1)))
                .map(Integer::bitCount)
                .min()
                .orElseThrow();
    }

    @Test
    void witnessesPassExactlyWhenNoChoiceOfRowsMeetsThemAll() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 300; trial++) {
            List<long[]> witnesses = Stream.generate(
                            () -> random.longs(random.nextInt(1, 4), 0, ROWS).toArray())
                    .limit(random.nextInt(1, 14))
                    .toList();
            int fewest = fewestThatMeetAll(witnesses);
            assertThat(HittingSets.fault(witnesses, fewest - 1)).isEmpty();
            assertThat(HittingSets.fault(witnesses, fewest))
                    .hasValue(fewest + " rows can meet every witness, so they prove nothing");
        }
    }
}
