package wcoj.mirror;

import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;

/** Tests share one Neo4j, and each finds it empty and without a mirror. */
abstract class WithHost {
    static Host host;

    @BeforeAll
    static void startHost() throws IOException {
        if (host == null) {
            host = Host.temporary();
        }
    }

    @AfterEach
    void resetHost() throws IOException {
        host.reset();
    }
}
