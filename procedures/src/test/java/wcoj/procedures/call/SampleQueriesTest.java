package wcoj.procedures.call;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SampleQueriesTest {
    @Test
    void getAPlanWithoutADatabase() {
        assertThat(SampleQueries.plan(() -> {})).isTrue();
    }
}
