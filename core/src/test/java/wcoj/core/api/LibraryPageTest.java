package wcoj.core.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the Java of docs/library.md as one program outside this package, and holds it to the output on the page. */
class LibraryPageTest {
    @Test
    void theExamplesPrintWhatThePageShows(@TempDir Path folder) throws IOException, ReflectiveOperationException {
        String page = Files.readString(Path.of("../docs/library.md"));
        Path source = Files.writeString(folder.resolve("Examples.java"), """
                import java.nio.file.Path;
                import java.util.Map;
                import wcoj.core.api.*;
                public class Examples {
                    public static void run(java.io.PrintStream out, Path folder) throws Exception { %s }
                }""".formatted(
                        blocks(page, "java").replace("System.out", "out")));
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, printed, printed, "-proc:none", "-cp", "target/classes", source.toString());
        assertThat(status).as(printed.toString(UTF_8)).isZero();

        printed.reset();
        URL[] path = {folder.toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
            loader.loadClass("Examples")
                    .getMethod("run", PrintStream.class, Path.class)
                    .invoke(null, new PrintStream(printed, true, UTF_8), folder);
        }
        assertThat(printed.toString(UTF_8)).isNotEmpty().isEqualToNormalizingNewlines(blocks(page, "text"));
    }

    private static String blocks(String page, String language) {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .collect(joining());
    }
}
