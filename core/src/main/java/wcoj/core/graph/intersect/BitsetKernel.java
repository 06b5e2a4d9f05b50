package wcoj.core.graph.intersect;

/**
 * The bitwise AND kernel, in scalar code or on the Vector API. One is chosen at start: the vector one if the JVM runs
 * with {@code --add-modules=jdk.incubator.vector} and has wide registers. Probes have no vector form, since a gather is
 * no faster than its loads.
 */
public interface BitsetKernel {
    BitsetKernel SCALAR = new BitsetKernel() {
        @Override
        public int countCommon(long[] first, int firstFrom, long[] second, int secondFrom, int length) {
            int total = 0;
            for (int word = 0; word < length; word++) {
                total += Long.bitCount(first[firstFrom + word] & second[secondFrom + word]);
            }
            return total;
        }

        @Override
        public String name() {
            return "scalar";
        }
    };

    BitsetKernel CHOSEN = choose();

    /** How many bits two stretches of {@code length} words have in common. */
    int countCommon(long[] first, int firstFrom, long[] second, int secondFrom, int length);

    String name();

    private static BitsetKernel choose() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return SCALAR;
        }
        try {
            return Class.forName(BitsetKernel.class.getPackageName() + ".VectorBitsetKernel")
                    .asSubclass(BitsetKernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            // The registers are narrow, or the incubating API has changed.
            return SCALAR;
        }
    }
}
