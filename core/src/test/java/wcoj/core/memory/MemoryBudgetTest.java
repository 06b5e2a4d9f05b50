package wcoj.core.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class MemoryBudgetTest {
    private final MemoryBudget budget = new MemoryBudget(100);
    private final Account first = budget.open();
    private final Account second = budget.open();

    @Test
    void evictsTheLeastRecentlyUsedCacheOfAnyAccount() {
        first.cache("a", 1, 30);
        second.cache("b", 2, 30);
        first.cache("c", 3, 30);
        assertThat(first.cached("a")).isEqualTo(1);
        first.reserve(20);
        assertThat(second.cached("b")).isNull();
        assertThat(first.caches()).containsOnlyKeys("a", "c");
        assertThat(first.totalBytes()).isEqualTo(80);
        assertThat(first.cacheBytes()).isEqualTo(60);
        assertThat(second.room()).isEqualTo(80);
    }

    @Test
    void whatCannotFitEvictsNothing() {
        first.reserve(60);
        second.cache("a", 1, 40);
        assertThatThrownBy(() -> first.reserve(41))
                .isInstanceOf(OverBudgetException.class)
                .hasMessageContainingAll("41", "40");
        assertThat(first.cache("b", 2, 41)).isFalse();
        assertThat(second.cached("a")).isEqualTo(1);
    }

    @Test
    void aReplacementTakesTheRoomOfTheOldValue() {
        first.cache("a", 1, 40);
        first.cache("b", 2, 60);
        assertThat(first.cache("b", 3, 60)).isTrue();
        assertThat(first.caches()).containsEntry("a", 1).containsEntry("b", 3);
    }

    @Test
    void closingGivesEverythingBackAndTakesNoMore() {
        first.reserve(50);
        first.cache("a", 1, 50);
        first.close();
        first.release(50);
        assertThat(first.totalBytes()).isZero();
        assertThat(first.tryReserve(1)).isFalse();
        assertThat(first.cache("a", 1, 0)).isFalse();
        assertThat(second.room()).isEqualTo(100);
    }

    @Test
    void releasingTooMuchIsAnError() {
        first.reserve(1);
        assertThatThrownBy(() -> first.release(2)).isInstanceOf(IllegalStateException.class);
    }
}
