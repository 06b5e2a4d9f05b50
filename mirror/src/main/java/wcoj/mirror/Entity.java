package wcoj.mirror;

/** The two things that have ids and properties. */
public enum Entity {
    NODE,
    RELATIONSHIP
}
