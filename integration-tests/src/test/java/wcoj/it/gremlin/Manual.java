package wcoj.it.gremlin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The examples of docs/gremlin.md, so that what is tested is what it shows. */
final class Manual {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```\\w+\\n(.*?)^```$");

    private Manual() {}

    /** The one code block that holds this text. */
    static String block(String holding) throws IOException {
        List<String> blocks = BLOCK.matcher(Files.readString(Path.of("../docs/gremlin.md")))
                .results()
                .map(block -> block.group(1))
                .filter(block -> block.contains(holding))
                .toList();
        assertThat(blocks).as("blocks with %s", holding).hasSize(1);
        return blocks.get(0);
    }
}
