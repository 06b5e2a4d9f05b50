package wcoj.core.store.ring;

/** The parts of an edge, in the cyclic order of the Ring: predicate, subject, object. */
public enum Attribute {
    TYPE,
    SOURCE,
    TARGET;

    Attribute next() {
        return switch (this) {
            case TYPE -> SOURCE;
            case SOURCE -> TARGET;
            case TARGET -> TYPE;
        };
    }

    Attribute previous() {
        return next().next();
    }

    int of(int source, int type, int target) {
        return switch (this) {
            case TYPE -> type;
            case SOURCE -> source;
            case TARGET -> target;
        };
    }
}
