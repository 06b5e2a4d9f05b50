package wcoj.benchmarks.rival;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import wcoj.benchmarks.data.Resource;
import wcoj.benchmarks.measure.Report;

/** Fetches the peers into a folder when they are first wanted, so that the build depends on none of them. */
public record Installer(Path folder, Report report) {
    private static final String KUZU_VERSION = "0.11.3";
    private static final String DUCKDB_VERSION = "1.5.6.0";
    private static final String ARCADEDB_VERSION = "26.7.2";
    private static final String DEPENDENCY_PLUGIN = "org.apache.maven.plugins:maven-dependency-plugin:3.11.0";

    /** The folder in which Node finds Kuzu. Its Maven artifact of this version is not to be had everywhere. */
    Path kuzu() throws IOException {
        Path home = folder.resolve("kuzu-" + KUZU_VERSION);
        fetch(
                home,
                "node_modules/kuzu/kuzujs.node",
                "npm",
                "install",
                "--prefix=.",
                "--no-audit",
                "--no-fund",
                "kuzu@" + KUZU_VERSION);
        return home;
    }

    /** DuckDB's JDBC driver. */
    Path duckDb() throws IOException {
        return fetch(
                folder.resolve("duckdb"),
                "duckdb_jdbc-" + DUCKDB_VERSION + ".jar",
                "mvn",
                "--batch-mode",
                DEPENDENCY_PLUGIN + ":copy",
                "-Dartifact=org.duckdb:duckdb_jdbc:" + DUCKDB_VERSION,
                "-DoutputDirectory=.");
    }

    /** The folder whose {@code lib} has ArcadeDB's engine and its libraries. */
    Path arcadeDb() throws IOException {
        Path home = Files.createDirectories(folder.resolve("arcadedb-" + ARCADEDB_VERSION));
        Files.writeString(home.resolve("pom.xml"), Resource.text(Installer.class, "arcadedb.xml"));
        fetch(
                home,
                "lib/arcadedb-engine-" + ARCADEDB_VERSION + ".jar",
                "mvn",
                "--batch-mode",
                DEPENDENCY_PLUGIN + ":copy-dependencies",
                "-Darcadedb.version=" + ARCADEDB_VERSION,
                "-DoutputDirectory=lib");
        return home;
    }

    private Path fetch(Path home, String product, String... command) throws IOException {
        Path file = home.resolve(product);
        if (!Files.exists(file)) {
            report.progress("fetching: " + String.join(" ", command));
            Path log = Files.createDirectories(home).resolve("fetch.log");
            Process process = new ProcessBuilder(command)
                    .directory(home.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            if (process.onExit().join().exitValue() != 0 || !Files.exists(file)) {
                throw new IOException(command[0] + " did not bring " + file + ". See " + log);
            }
        }
        return file;
    }
}
