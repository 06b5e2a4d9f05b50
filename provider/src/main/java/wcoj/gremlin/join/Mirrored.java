package wcoj.gremlin.join;

/** A graph that has a mirror. */
public interface Mirrored {
    /**
     * The mirror as the calling thread sees the graph now. Internal: not for applications.
     *
     * @throws NoMirrorException if the host has to answer
     */
    MirrorView mirrorView() throws NoMirrorException;
}
