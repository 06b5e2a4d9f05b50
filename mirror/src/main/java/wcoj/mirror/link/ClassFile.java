package wcoj.mirror.link;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a class declares and what it refers to, read from its file (JVM specification, chapter 4) without loading it.
 * Unlike ASM, this reads the files of any Java release, and brings no library that could clash with Neo4j's copy.
 *
 * @param name such as {@code org/neo4j/graphdb/Node}
 * @param supertypes the superclass, and then the interfaces
 * @param members the modifiers of each field and method, by name and descriptor, such as {@code getId:()J}
 */
record ClassFile(
        String name, int modifiers, List<String> supertypes, Map<String, Integer> members, List<Reference> references) {
    private static final int MAGIC_AND_VERSION_BYTES = 8;

    /** The {@code member} is empty for the type alone. */
    record Reference(Kind kind, String owner, String member) {
        enum Kind {
            TYPE,
            FIELD,
            CLASS_METHOD,
            INTERFACE_METHOD
        }

        @Override
        public String toString() {
            return owner.replace('/', '.') + (member.isEmpty() ? "" : "." + member);
        }
    }

    static ClassFile read(DataInputStream in) throws IOException {
        in.skipNBytes(MAGIC_AND_VERSION_BYTES);
        ConstantPool pool = new ConstantPool(in);
        int modifiers = in.readUnsignedShort();
        String name = pool.type(in.readUnsignedShort());
        List<String> supertypes = new ArrayList<>();
        int superclass = in.readUnsignedShort();
        if (superclass != 0) {
            supertypes.add(pool.type(superclass));
        }
        for (int left = in.readUnsignedShort(); left > 0; left--) {
            supertypes.add(pool.type(in.readUnsignedShort()));
        }
        Map<String, Integer> members = readMembers(in, pool);
        members.putAll(readMembers(in, pool));
        return new ClassFile(name, modifiers, supertypes, members, pool.references());
    }

    /** Reads the table of fields, or that of methods. */
    private static Map<String, Integer> readMembers(DataInputStream in, ConstantPool pool) throws IOException {
        Map<String, Integer> members = new HashMap<>();
        for (int left = in.readUnsignedShort(); left > 0; left--) {
            int modifiers = in.readUnsignedShort();
            members.put(pool.member(in.readUnsignedShort(), in.readUnsignedShort()), modifiers);
            for (int attributes = in.readUnsignedShort(); attributes > 0; attributes--) {
                in.skipNBytes(Short.BYTES);
                in.skipNBytes(in.readInt());
            }
        }
        return members;
    }

    /** Each constant is a text, or up to two indexes of other constants. */
    private static final class ConstantPool {
        private static final int UTF8 = 1;
        private static final int LONG = 5;
        private static final int DOUBLE = 6;
        private static final int CLASS = 7;
        private static final int STRING = 8;
        private static final int FIELD = 9;
        private static final int METHOD = 10;
        private static final int INTERFACE_METHOD = 11;
        private static final int METHOD_HANDLE = 15;
        private static final int METHOD_TYPE = 16;
        private static final Map<Integer, Reference.Kind> MEMBER_KINDS = Map.of(
                FIELD, Reference.Kind.FIELD,
                METHOD, Reference.Kind.CLASS_METHOD,
                INTERFACE_METHOD, Reference.Kind.INTERFACE_METHOD);

        private final int[] tags;
        private final int[] first;
        private final int[] second;
        private final String[] texts;

        ConstantPool(DataInputStream in) throws IOException {
            tags = new int[in.readUnsignedShort()];
            first = new int[tags.length];
            second = new int[tags.length];
            texts = new String[tags.length];
            int index = 1;
            while (index < tags.length) {
                tags[index] = in.readUnsignedByte();
                switch (tags[index]) {
                    case UTF8 -> texts[index] = in.readUTF();
                    case CLASS, STRING, METHOD_TYPE -> first[index] = in.readUnsignedShort();
                    case METHOD_HANDLE -> in.skipNBytes(Byte.BYTES + Short.BYTES);
                    case LONG, DOUBLE -> in.skipNBytes(Long.BYTES);
                    default -> {
                        first[index] = in.readUnsignedShort();
                        second[index] = in.readUnsignedShort();
                    }
                }
                index += tags[index] == LONG || tags[index] == DOUBLE ? 2 : 1;
            }
        }

        String type(int index) {
            return texts[first[index]];
        }

        String member(int name, int descriptor) {
            return texts[name] + ":" + texts[descriptor];
        }

        List<Reference> references() {
            List<Reference> references = new ArrayList<>();
            for (int index = 1; index < tags.length; index++) {
                Reference.Kind kind = MEMBER_KINDS.get(tags[index]);
                if (kind != null) {
                    int nameAndType = second[index];
                    references.add(
                            new Reference(kind, type(first[index]), member(first[nameAndType], second[nameAndType])));
                } else if (tags[index] == CLASS) {
                    references.add(new Reference(Reference.Kind.TYPE, type(index), ""));
                }
            }
            return references;
        }
    }
}
