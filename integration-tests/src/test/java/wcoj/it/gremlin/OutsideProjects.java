package wcoj.it.gremlin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Maven projects outside the checkout, built against its jars. They get a local repository of their own, which links to
 * the user's for everything but wcoj, so nothing is installed there.
 */
final class OutsideProjects {
    private static final String VERSION = System.getProperty("wcoj.version");
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private static final String POM = """
            <project xmlns="http://maven.apache.org/POM/4.0.0">
              <modelVersion>4.0.0</modelVersion>
              <groupId>example</groupId>
              <artifactId>%s</artifactId>
              <version>1</version>
              %s
            </project>
            """;

    private final Path root;
    private final List<String> names = new ArrayList<>();

    OutsideProjects(Path root) {
        this.root = root;
    }

    /** Adds a project with these {@code <dependency>} elements, and these files of this package's resources. */
    void add(String name, String dependencies, String... sources) throws IOException {
        names.add(name);
        Path java = Files.createDirectories(folder(name).resolve("src/main/java"));
        Files.writeString(
                folder(name).resolve("pom.xml"),
                POM.formatted(name, "<dependencies>" + dependencies + "</dependencies>"));
        for (String source : sources) {
            try (InputStream text = OutsideProjects.class.getResourceAsStream(source)) {
                Files.copy(text, java.resolve(source));
            }
        }
    }

    Path folder(String name) {
        return root.resolve(name);
    }

    /** Compiles them all in one run of Maven. Each has its own dependencies, and no parent. */
    void build() throws IOException, InterruptedException {
        String modules =
                names.stream().map(name -> "<module>" + name + "</module>").collect(Collectors.joining());
        Files.writeString(
                root.resolve("pom.xml"),
                POM.formatted("all", "<packaging>pom</packaging><modules>" + modules + "</modules>"));
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                "--batch-mode",
                "-Dmaven.repo.local=" + repository(),
                "-Dmaven.compiler.release=17",
                "-Dmdep.outputFile=target/classpath",
                "org.apache.maven.plugins:maven-compiler-plugin:3.16.0:compile",
                "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath"));
        if (System.getProperty("maven.settings").equals("offline=true")) {
            command.add("--offline");
        }
        ProcessBuilder maven = new ProcessBuilder(command);
        maven.environment().merge("MAVEN_OPTS", "-XX:TieredStopAtLevel=1", (own, added) -> own + " " + added);
        finish(start(maven, root), root);
    }

    /** Removes the links, so that deleting the projects comes nowhere near the user's repository. */
    void unlink() throws IOException {
        try (Stream<Path> groups = Files.list(root.resolve("repository"))) {
            for (Path link : groups.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    String classPath(String name) throws IOException {
        Path target = folder(name).resolve("target");
        return target.resolve("classes") + File.pathSeparator + Files.readString(target.resolve("classpath"));
    }

    /** Starts a JVM in the project's folder. */
    Process java(String name, String classPath, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                classPath));
        command.addAll(List.of(arguments));
        return start(new ProcessBuilder(command), folder(name));
    }

    /** Waits for it to succeed, and returns what it printed. */
    static String finish(Process process, Path folder) throws IOException, InterruptedException {
        try {
            boolean ended = process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS);
            assertThat(ended && process.exitValue() == 0)
                    .as("%s", output(folder))
                    .isTrue();
            return output(folder);
        } finally {
            process.destroyForcibly();
        }
    }

    static String output(Path folder) throws IOException {
        return Files.readString(folder.resolve("output.log"));
    }

    private static Process start(ProcessBuilder builder, Path folder) throws IOException {
        return builder.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output.log").toFile())
                .start();
    }

    private Path repository() throws IOException {
        Path repository = Files.createDirectory(root.resolve("repository"));
        try (Stream<Path> groups = Files.list(Path.of(System.getProperty("maven.repository")))) {
            for (Path group : groups.filter(group -> !group.endsWith("wcoj")).toList()) {
                Files.createSymbolicLink(repository.resolve(group.getFileName()), group);
            }
        }
        install(repository, "parent", Path.of("../pom.xml"), ".pom");
        for (String module : List.of("core", "mirror", "grammar", "provider")) {
            install(repository, module, Path.of("..", module, "pom.xml"), ".pom");
            install(repository, module, Path.of("..", module, "target", fileName(module, ".jar")), ".jar");
        }
        return repository;
    }

    private static void install(Path repository, String module, Path file, String extension) throws IOException {
        Path folder = Files.createDirectories(repository.resolve(Path.of("wcoj", "wcoj-" + module, VERSION)));
        Files.copy(file, folder.resolve(fileName(module, extension)));
    }

    private static String fileName(String module, String extension) {
        return "wcoj-" + module + "-" + VERSION + extension;
    }
}
