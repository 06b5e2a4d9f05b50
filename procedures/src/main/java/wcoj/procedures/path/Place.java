package wcoj.procedures.path;

import wcoj.mirror.host.Entity;

/** A node or a relationship of a path, by where it stands. */
sealed interface Place {
    Entity entity();

    /** The node between two segments, or at an end. */
    record Junction(int index) implements Place {
        @Override
        public Entity entity() {
            return Entity.NODE;
        }
    }

    /** An element of a list. The {@link Which#CURRENT} one is that of the step which is being taken. */
    record InList(Elements list, Which which) implements Place {
        @Override
        public Entity entity() {
            return list.entity();
        }
    }

    enum Which {
        FIRST,
        PREVIOUS,
        CURRENT,
        LAST
    }
}
