package wcoj.benchmarks.rival;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a JDK for a rival that needs a newer one than the benchmark does. */
final class JavaHomes {
    private static final String VARIABLE = "WCOJ_NEW_JAVA_HOME";
    private static final Path INSTALLED = Path.of("/usr/lib/jvm");
    private static final Pattern VERSION = Pattern.compile("^JAVA_VERSION=\"(\\d+)", Pattern.MULTILINE);

    private JavaHomes() {}

    /** The launcher of a JDK of at least that version. */
    static Path find(int version, String rival) throws IOException {
        List<Path> homes = new ArrayList<>();
        Optional.ofNullable(System.getenv(VARIABLE)).map(Path::of).ifPresent(homes::add);
        homes.add(Path.of(System.getProperty("java.home")));
        if (Files.isDirectory(INSTALLED)) {
            try (Stream<Path> installed = Files.list(INSTALLED)) {
                installed.sorted().forEach(homes::add);
            }
        }
        return find(version, rival, homes);
    }

    static Path find(int version, String rival, List<Path> homes) throws IOException {
        for (Path home : homes) {
            Path release = home.resolve("release");
            Matcher found = VERSION.matcher(Files.isRegularFile(release) ? Files.readString(release) : "");
            if (found.find()
                    && Integer.parseInt(found.group(1)) >= version
                    && Files.exists(home.resolve("bin/javac"))) {
                return home.resolve("bin/java").toAbsolutePath();
            }
        }
        throw new IOException("%s needs a JDK of Java %d or newer, under %s or in the folder that %s names"
                .formatted(rival, version, INSTALLED, VARIABLE));
    }
}
