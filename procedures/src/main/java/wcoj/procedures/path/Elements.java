package wcoj.procedures.path;

import wcoj.mirror.host.Entity;

/**
 * One of a path's lists of nodes or of relationships.
 *
 * @param segment the segment whose variable it is, or {@link #WHOLE} for {@code nodes(p)} or {@code relationships(p)}
 * @param index the place of its node or its hop within one repetition of the segment
 */
record Elements(Entity entity, int segment, int index) {
    static final int WHOLE = -1;
    static final Elements NODES = new Elements(Entity.NODE, WHOLE, 0);
    static final Elements RELATIONSHIPS = new Elements(Entity.RELATIONSHIP, WHOLE, 0);

    /** The hop of its segment after which an element of a repetition is known. */
    int hop() {
        return entity == Entity.NODE ? Math.max(0, index - 1) : index;
    }
}
