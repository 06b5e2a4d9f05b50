package wcoj.mirror.host;

/** The two things that have ids and properties. */
public enum Entity {
    NODE,
    RELATIONSHIP
}
