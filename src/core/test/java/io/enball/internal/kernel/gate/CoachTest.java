package io.enball.internal.kernel.gate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The gates' policy, on a clock that only the made-up solves and loops advance. */
class CoachTest {
    private static final long TICK = 100_000, MILLISECOND = 1_000_000, TWIN = 200, SLOW = 20_000;

    private long now;
    private final Coach coach = new Coach(() -> now);

    /** A loop that is slow until it has had so many rounds. */
    private final class MadeUp extends Gate {
        private final long compiledAfter;
        long rounds;

        MadeUp(long compiledAfter) {
            this.compiledAfter = compiledAfter;
        }

        @Override
        protected Exercise exercise(boolean vector) {
            return new Exercise() {
                @Override
                public void round() {
                    now += !vector ? TWIN : isQuick(rounds++) ? TWIN / 2 : SLOW;
                }

                @Override
                public void idle() {}

                @Override
                public void vary(boolean all) {}
            };
        }

        /** Before that, it has a lucky round now and then. */
        private boolean isQuick(long round) {
            return round >= compiledAfter || round % 8 < Drill.WINS - 1;
        }
    }

    /** Shares the ticks evenly between the gates. */
    private void solve(long nanos, Gate... gates) {
        for (long tick = 0; tick < nanos / TICK; tick++) {
            now += TICK;
            coach.tick(gates[(int) (tick % gates.length)], 1);
        }
    }

    @Test
    void aShortProgramNeverDrills() {
        MadeUp a = new MadeUp(0), b = new MadeUp(0), c = new MadeUp(0);
        solve(Coach.GRACE_NANOS - MILLISECOND, a, b, c);
        assertThat(a.rounds + b.rounds + c.rounds).isZero();
        solve(30 * MILLISECOND, a, b, c);
        assertThat(List.of(a, b, c)).allMatch(gate -> gate.open);
        assertThat(coach.isWaiting()).isFalse();
    }

    @Test
    void aLoopThatDoesAllTheWorkStartsSooner() {
        MadeUp only = new MadeUp(0);
        solve(Coach.GRACE_NANOS / 2 - MILLISECOND, only);
        assertThat(only.rounds).isZero();
        solve(30 * MILLISECOND, only);
        assertThat(only.open).isTrue();
    }

    @Test
    void aSecondLongSolveDrillsAtOnceAndShortOnesDoNot() {
        MadeUp gate = new MadeUp(0);
        for (int call = 0; call < 2; call++) {
            solve(Coach.LONG_SOLVE_NANOS * 3 / 5, gate);
            coach.beginSolve(0);
        }
        solve(Coach.LONG_SOLVE_NANOS, gate);
        assertThat(gate.rounds).isZero();
        coach.beginSolve(0);
        solve(20 * MILLISECOND, gate);
        assertThat(gate.open).isTrue();
    }

    @Test
    void aFirstSolveThatIsSureToBeLongHasNoGrace() {
        MadeUp gate = new MadeUp(0);
        coach.beginSolve(Coach.LONG_SOLVE_PRODUCTS - 1);
        solve(2 * Coach.RENT_NANOS, gate);
        assertThat(gate.rounds).isZero();
        coach.beginSolve(Coach.LONG_SOLVE_PRODUCTS);
        solve(20 * MILLISECOND, gate);
        assertThat(gate.open).isTrue();
    }

    @Test
    void timeBetweenSolvesDoesNotCount() {
        MadeUp gate = new MadeUp(0);
        for (int call = 0; call < 100; call++) {
            now += 1000 * MILLISECOND;
            solve(TICK, gate);
        }
        assertThat(coach.isPastGrace()).isFalse();
    }

    @Test
    void aLoopThatIsHardlyUsedIsNotCompiled() {
        MadeUp busy = new MadeUp(0), rare = new MadeUp(0);
        solve(Coach.RENT_NANOS - MILLISECOND, rare);
        solve(2 * Coach.GRACE_NANOS, busy);
        assertThat(busy.open).isTrue();
        assertThat(rare.rounds).isZero();
        solve(30 * MILLISECOND, rare);
        assertThat(rare.open).isTrue();
    }

    @Test
    void aGateStaysShutUntilItsLoopIsCompiledHoweverLate() {
        MadeUp late = new MadeUp(3000);
        while (!late.open && now < 20_000 * MILLISECOND) {
            solve(MILLISECOND, late);
        }
        assertThat(late.open).isTrue();
        assertThat(late.rounds).isBetween(3000L, 3010L);
    }

    @Test
    void aLoopThatNeverWinsCostsLittleAndHoldsUpNoOther() {
        MadeUp never = new MadeUp(Long.MAX_VALUE), other = new MadeUp(500);
        long solving = 60_000 * MILLISECOND;
        solve(solving, never, never, other);
        assertThat(never.open).isFalse();
        assertThat(other.open).isTrue();
        assertThat(now - solving).isLessThan(solving / 200);
    }

    @Test
    void warmingUpGetsPastLoopsThatNeverWinAndThenEnds() {
        MadeUp never = new MadeUp(Long.MAX_VALUE),
                second = new MadeUp(Long.MAX_VALUE),
                third = new MadeUp(Long.MAX_VALUE),
                quick = new MadeUp(0);
        int turns = 0;
        while (turns < 1000 && coach.drillEach(List.of(never, second, third, quick))) {
            turns++;
        }
        assertThat(turns).isBetween(Drill.FIRST_RACE, 100);
        assertThat(quick.open).isTrue();
        assertThat(never.open).isFalse();
    }
}
