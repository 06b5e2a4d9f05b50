package wcoj.core.api;

import java.util.function.Function;
import wcoj.core.structure.layout.BTreeTrie;
import wcoj.core.structure.layout.BitsetTrie;
import wcoj.core.structure.layout.HybridTrie;
import wcoj.core.structure.layout.LevelTrie;
import wcoj.core.structure.layout.MultichainTrie;
import wcoj.core.structure.layout.RingTrie;
import wcoj.core.structure.layout.Trie;
import wcoj.core.structure.layout.Tuples;

/**
 * How a relation's tries are stored. All give the same results, and one query may mix them. Sorted layouts are joined
 * by Leapfrog Triejoin, hashed ones by the hash-based triejoin, and a mix by the hybrid triejoin.
 */
public enum Layout {
    /** The sorted tuples and nothing else. */
    FLAT_ARRAY(LevelTrie::flatArray),
    /** An array of keys for each attribute, and pointers between them. The default. */
    TRIE_ARRAY(LevelTrie::trieArray),
    /** A trie array that keeps each 64 neighbouring keys in one word. For dense keys. */
    BITSET_ARRAY(BitsetTrie::new),
    /** A B-tree, which {@linkplain Relation#update can change}. */
    B_TREE(BTreeTrie::of),
    /** A compact trie whose keys take as many bits as the largest needs. */
    LOUDS(LevelTrie::packedLouds),
    /** A compact trie whose keys stand in wavelet matrices. */
    WAVELET_LOUDS(LevelTrie::waveletLouds),
    /** A hash table for each attribute. Nothing is sorted. */
    MULTICHAIN_HASH(MultichainTrie::new),
    /** Hash tables for all attributes but the last, whose values are sorted. */
    HYBRID_HASH(HybridTrie::new),
    /**
     * The dynamic Ring, for up to three attributes. One compact copy serves every order, and it
     * {@linkplain Relation#update can change}.
     */
    RING(RingTrie::of);

    @SuppressWarnings("ImmutableEnumChecker") // Method references have no state.
    private final Function<Tuples, Trie> builder;

    Layout(Function<Tuples, Trie> builder) {
        this.builder = builder;
    }

    /** May reorder the tuples. */
    Trie build(Tuples tuples) {
        return builder.apply(tuples);
    }
}
