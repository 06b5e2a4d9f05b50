package wcoj.benchmarks.data;

import java.util.List;
import java.util.stream.Stream;

/**
 * A whole Cypher query of the kind that people write.
 *
 * @param variables the node variables of its pattern; none for a trivial look-up
 */
public record Query(String name, String graph, List<String> variables, String text) {
    public static final List<Query> SUITE = Stream.of(
                    Resource.text(Query.class, "queries.cypher").split("\\R\\R"))
            .skip(1)
            .map(Query::parse)
            .toList();

    private static Query parse(String paragraph) {
        String[] parts = paragraph.strip().split("\\R", 2);
        List<String> heading = List.of(parts[0].split(" "));
        return new Query(heading.get(1), heading.get(2), heading.subList(3, heading.size()), parts[1]);
    }

    public boolean isTrivial() {
        return variables.isEmpty();
    }
}
