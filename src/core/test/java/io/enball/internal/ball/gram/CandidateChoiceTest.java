package io.enball.internal.ball.gram;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CandidateChoiceTest {
    private static final int ROWS = 1000, COLUMNS = 784;

    @Test
    void rowsThatFillFewDirectionsGetFewCandidates() {
        assertThat(choiceAmong(lengths(COLUMNS)).chooseFirst(ROWS)).isEqualTo(96);
        assertThat(choiceAmong(lengths(16)).chooseFirst(ROWS)).isEqualTo(32);
    }

    @Test
    void theFirstCandidatesAreTheFarthestRows() {
        CandidateChoice choice = choiceAmong(
                IntStream.range(0, ROWS).mapToDouble(row -> 1 + row * 1e-3).toArray());
        int chosen = choice.chooseFirst(ROWS);
        assertThat(IntStream.range(0, chosen).map(choice::row).sorted().toArray())
                .isNotEmpty()
                .containsExactly(IntStream.range(ROWS - chosen, ROWS).toArray());
    }

    private static CandidateChoice choiceAmong(double[] reaches) {
        CandidateChoice choice = new CandidateChoice(COLUMNS, new Candidates(COLUMNS));
        choice.open(reaches, ROWS);
        choice.scaleBy(1);
        return choice;
    }

    private static double[] lengths(int directions) {
        SplittableRandom random = new SplittableRandom(1);
        return DoubleStream.generate(() -> Math.sqrt(DoubleStream.generate(random::nextGaussian)
                        .limit(directions)
                        .map(value -> value * value)
                        .sum()))
                .limit(ROWS)
                .toArray();
    }
}
