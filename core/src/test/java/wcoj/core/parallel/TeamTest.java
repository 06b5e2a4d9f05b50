package wcoj.core.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TeamTest {
    private static final Executor THREADS = task -> new Thread(task).start();

    @Test
    void coversEachPositionOnce() {
        for (int size : new int[] {0, 1, 7, 8, 1000}) {
            int[] visits = new int[size];
            new Team(THREADS, 3, () -> {}).forEachRange(size, 7, (from, to) -> {
                for (int at = from; at < to; at++) {
                    visits[at]++;
                }
            });
            assertThat(visits).doesNotContain(0, 2, 3);
        }
    }

    @Test
    void finishesWithoutTheHelpersThatComeLate() {
        List<Runnable> offered = new ArrayList<>();
        AtomicInteger parts = new AtomicInteger();
        new Team(offered::add, 3, () -> {}).forEach(10, part -> parts.incrementAndGet());
        offered.forEach(Runnable::run);
        assertThat(offered).hasSize(2);
        assertThat(parts).hasValue(10);
    }

    @Test
    void throwsWhatAHelperThrew() {
        Thread caller = Thread.currentThread();
        Phaser both = new Phaser(2);
        assertThatThrownBy(() -> new Team(THREADS, 2, () -> {}).forEach(2, part -> {
                    both.arriveAndAwaitAdvance();
                    if (!Thread.currentThread().equals(caller)) {
                        throw new OutOfMemoryError("injected");
                    }
                }))
                .hasMessage("injected");
    }

    @Test
    void waitsForAHelperWhenCancelled() {
        Phaser both = new Phaser(2);
        AtomicBoolean finished = new AtomicBoolean();
        Team team = new Team(THREADS, 2, () -> {
            both.arriveAndAwaitAdvance();
            throw new CancellationException();
        });
        assertThatThrownBy(() -> team.forEach(1000, part -> {
                    if (part == 0) {
                        both.arrive();
                        LockSupport.parkNanos(20_000_000);
                        finished.set(true);
                    }
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(finished).isTrue();
    }
}
