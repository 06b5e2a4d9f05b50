package wcoj.gremlin.shape;

/** Marks the step that stands for a {@link Segment}. Its child holds the original steps, and is left alone. */
public interface Rewritten {}
