package wcoj.benchmarks.rival;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wcoj.benchmarks.data.Graph;

/** The file through which a peer loads one table after another. It is deleted on closing. */
final class Csv implements AutoCloseable {
    private final Path file = Files.createTempFile("wcoj-bench", ".csv");

    Csv() throws IOException {}

    /** Writes the nodes' ids, and returns the file's path. */
    String nodes(Graph graph) throws IOException {
        return write(IntStream.range(0, graph.nodes().size()).mapToObj(Integer::toString));
    }

    /** Writes the ends of the edges of a type, and returns the file's path. */
    String edges(Graph graph, String type) throws IOException {
        return write(graph.edges().stream()
                .filter(edge -> edge.type().equals(type))
                .map(edge -> edge.source() + "," + edge.target()));
    }

    private String write(Stream<String> lines) throws IOException {
        return Files.write(file, lines.toList()).toString();
    }

    @Override
    public void close() throws IOException {
        Files.delete(file);
    }
}
