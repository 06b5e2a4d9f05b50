package wcoj.core.pattern;

import java.util.function.IntToLongFunction;

/** A predicate that compares two nodes, such as {@code a.key < b.key}, and can give each node a rank to compare by. */
public interface NodeOrder extends Arguments.Predicate {
    /** The rank of a node that compares with none, such as one whose key is null. */
    long NONE = -1;

    /** All other ranks are from 0 up to this. */
    long MAX_RANK = Long.MAX_VALUE - 1;

    /** The rank of each node, by the host's id. It is called on the caller's thread, and may take long. */
    IntToLongFunction ranks();
}
