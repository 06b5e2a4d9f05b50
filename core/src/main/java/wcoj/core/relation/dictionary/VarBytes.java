package wcoj.core.relation.dictionary;

/** Reads numbers of seven bits a byte, lowest first, where a set high bit says that more follow. */
final class VarBytes {
    private final byte[] bytes;
    private int at;

    VarBytes(byte[] bytes) {
        this.bytes = bytes;
    }

    /** A number for each {@code char}: ASCII takes a byte, and unlike UTF-8 it keeps unpaired surrogates. */
    static byte[] encode(String string) {
        Buffer out = new Buffer(string.length());
        for (int i = 0; i < string.length(); i++) {
            out.writeNumber(string.charAt(i));
        }
        return out.toArray();
    }

    static String decode(byte[] encoded) {
        StringBuilder string = new StringBuilder(encoded.length);
        for (VarBytes in = new VarBytes(encoded); in.hasNext(); ) {
            string.append((char) in.next());
        }
        return string.toString();
    }

    boolean hasNext() {
        return at < bytes.length;
    }

    int next() {
        int number = 0;
        for (int shift = 0; ; shift += 7) {
            byte part = bytes[at++];
            number |= (part & 0x7f) << shift;
            if (part >= 0) {
                return number;
            }
        }
    }

    /** Passes over plain bytes, and returns where they start. */
    int skip(int length) {
        at += length;
        return at - length;
    }
}
