package wcoj.mirror.view;

/** Neo4j has to answer. The reason is fit to show to the caller, whatever their rights. */
public record Unavailable(String reason) implements Access {}
