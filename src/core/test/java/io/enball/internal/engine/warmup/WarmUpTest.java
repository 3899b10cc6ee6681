package io.enball.internal.engine.warmup;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

/** When a loop is due, on a clock that only the made-up solves advance, and what the thread then does. */
class WarmUpTest {
    private static final long TICK = 100_000, MILLISECOND = 1_000_000, TWIN = 200, SLOW = 20_000;

    private long now;
    private final WarmUpPolicy policy = new WarmUpPolicy(0);

    /** A loop that is slow until it has had so many rounds. Before that, it has a lucky round now and then. */
    private final class MadeUp extends Gate {
        final Set<Thread> threads = ConcurrentHashMap.newKeySet();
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
                    threads.add(Thread.currentThread());
                    boolean quick = !vector || rounds >= compiledAfter || rounds % 8 < Race.WINS - 1;
                    rounds += vector ? 1 : 0;
                    now += quick ? TWIN : SLOW;
                    if (!quick && Thread.currentThread().getName().equals(WarmUpThread.NAME)) {
                        LockSupport.parkNanos(MILLISECOND / 4);
                    }
                }

                @Override
                public void idle() {}

                @Override
                public void vary(boolean all) {}
            };
        }
    }

    /** Shares the ticks evenly between the gates, and returns whether any became due. */
    private boolean solve(long nanos, Gate... gates) {
        boolean due = false;
        for (long tick = 0; tick < nanos / TICK; tick++) {
            now += TICK;
            due |= policy.tick(gates[(int) (tick % gates.length)], 1, now);
        }
        return due;
    }

    @Test
    void aShortProgramWarmsUpNothing() {
        Gate[] gates = {new MadeUp(0), new MadeUp(0), new MadeUp(0)};
        assertThat(solve(WarmUpPolicy.GRACE_NANOS - MILLISECOND, gates)).isFalse();
        assertThat(solve(2 * MILLISECOND, gates)).isTrue();
    }

    @Test
    void aLoopThatDoesAllTheWorkIsDueSooner() {
        MadeUp only = new MadeUp(0);
        assertThat(solve(WarmUpPolicy.GRACE_NANOS / 2 - MILLISECOND, only)).isFalse();
        assertThat(solve(2 * MILLISECOND, only)).isTrue();
    }

    @Test
    void aSecondLongSolveIsDueAtOnceAndShortOnesAreNot() {
        MadeUp gate = new MadeUp(0);
        for (int call = 0; call < 2; call++) {
            solve(WarmUpPolicy.LONG_SOLVE_NANOS * 3 / 5, gate);
            policy.beginSolve(0);
        }
        assertThat(solve(WarmUpPolicy.LONG_SOLVE_NANOS, gate)).isFalse();
        policy.beginSolve(0);
        assertThat(solve(TICK, gate)).isTrue();
    }

    @Test
    void aFirstSolveThatIsSureToBeLongHasNoGrace() {
        MadeUp gate = new MadeUp(0);
        policy.beginSolve(WarmUpPolicy.LONG_SOLVE_PRODUCTS - 1);
        assertThat(solve(2 * WarmUpPolicy.MIN_TWIN_NANOS, gate)).isFalse();
        policy.beginSolve(WarmUpPolicy.LONG_SOLVE_PRODUCTS);
        assertThat(solve(TICK, gate)).isTrue();
    }

    @Test
    void timeBetweenSolvesDoesNotCount() {
        MadeUp gate = new MadeUp(0);
        for (int call = 0; call < 100; call++) {
            now += 1000 * MILLISECOND;
            assertThat(solve(TICK, gate)).isFalse();
        }
    }

    @Test
    void aLoopThatIsHardlyUsedIsNotCompiled() {
        MadeUp rare = new MadeUp(0);
        assertThat(solve(2 * WarmUpPolicy.GRACE_NANOS, new MadeUp(0))).isTrue();
        assertThat(solve(WarmUpPolicy.MIN_TWIN_NANOS - MILLISECOND, rare)).isFalse();
        assertThat(solve(2 * MILLISECOND, rare)).isTrue();
    }

    @Test
    void aRaceIsWonOnlyOnceTheLoopIsCompiledHoweverLate() {
        MadeUp late = new MadeUp(3000);
        Race race = new Race(late.exercise(true), late.exercise(false), () -> now);
        while (!race.run()) {
            assertThat(race.turns()).isLessThan(3000);
        }
        assertThat(late.rounds).isBetween(3000L, 3010L);
    }

    @Test
    void theThreadIsADaemonThatGetsPastLosersAndThenEnds() throws InterruptedException {
        WarmUpThread warmUp = new WarmUpThread(MILLISECOND);
        MadeUp never = new MadeUp(Long.MAX_VALUE), quick = new MadeUp(0);
        Thread thread = warmUp.submit(never);
        assertThat(warmUp.submit(quick)).isSameAs(thread);
        assertThat(thread.isDaemon()).isTrue();
        assertThat(thread.getContextClassLoader()).isNull();
        thread.join();
        assertThat(List.of(quick.open, never.open, never.queued)).containsExactly(true, false, false);
        assertThat(quick.threads).containsExactly(thread);
        assertThat(never.dueNanos).isGreaterThan(WarmUpPolicy.MIN_TWIN_NANOS);
    }
}
