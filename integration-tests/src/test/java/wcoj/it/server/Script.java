package wcoj.it.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** One run of a script of bin/, from a folder outside the checkout. */
final class Script implements AutoCloseable {
    private final Process process;
    private final Path output;
    private final Path errors;

    Script(Path folder, String input, String name, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of("../bin", name).toAbsolutePath().toString());
        List.of(arguments).forEach(argument -> command.add(argument.toString()));
        output = Files.createTempFile(folder, name, ".out");
        errors = Files.createTempFile(folder, name, ".err");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectInput(Files.writeString(Files.createTempFile(folder, name, ".in"), input)
                        .toFile())
                .redirectOutput(output.toFile())
                .redirectError(errors.toFile());
        builder.environment().put("JAVA_OPTS", "-Xmx768m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        process = builder.start();
    }

    void awaitOutput(String text) throws Exception {
        Server.eventually(() -> {
            assertThat(process.isAlive()).as("%s%s", output(), errors()).isTrue();
            return output().contains(text);
        });
    }

    Script exitsWith(int status) throws IOException, InterruptedException {
        assertThat(process.waitFor(Server.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .isTrue();
        assertThat(process.exitValue()).as("%s%s", output(), errors()).isEqualTo(status);
        return this;
    }

    /** SIGTERM, to the script alone. */
    Script stop() {
        process.destroy();
        return this;
    }

    String output() throws IOException {
        return Files.readString(output);
    }

    String errors() throws IOException {
        return Files.readString(errors);
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }
}
