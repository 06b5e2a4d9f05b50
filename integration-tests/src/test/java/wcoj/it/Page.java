package wcoj.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** A page of the manual, so that what is tested is what it shows. */
public record Page(String text) {
    /** @param path from the root of the project */
    public static Page of(String path) throws IOException {
        return new Page(Files.readString(Path.of("..", path)));
    }

    /** The page from one heading of the second level to the next. */
    public Page section(String heading) {
        assertThat(text).contains("\n## " + heading + "\n");
        return new Page(text.split("\n## " + Pattern.quote(heading) + "\n")[1].split("\n## ")[0]);
    }

    /** All code blocks of a language, as one text. */
    public String all(String language) {
        return String.join("", blocks(language));
    }

    /** The one code block that holds this text. */
    public String block(String holding) {
        List<String> blocks =
                blocks("\\w+").stream().filter(block -> block.contains(holding)).toList();
        assertThat(blocks).as("blocks with %s", holding).hasSize(1);
        return blocks.get(0);
    }

    private List<String> blocks(String language) {
        List<String> blocks = Pattern.compile("(?ms)^```" + language + "\n(.*?)^```$")
                .matcher(text)
                .results()
                .map(block -> block.group(1))
                .toList();
        assertThat(blocks).as("blocks of %s", language).isNotEmpty();
        return blocks;
    }
}
