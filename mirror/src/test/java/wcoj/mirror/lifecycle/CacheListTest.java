package wcoj.mirror.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.Types;
import wcoj.mirror.column.ColumnKey;
import wcoj.mirror.host.Entity;

class CacheListTest {
    @Test
    void opensVersion1() throws IOException {
        CacheList list = CacheList.load(Path.of("src/test/resources/wcoj/mirror/lifecycle/version-1.caches"));

        assertThat(list.tries().relations())
                .isEqualTo(Map.of(
                        new Relation(Types.of(3, 5), Relation.Way.IN), true,
                        new Relation(Types.ANY, Relation.Way.EITHER), false));
        assertThat(list.columns()).containsExactly(new ColumnKey(Entity.RELATIONSHIP, 7));
    }
}
