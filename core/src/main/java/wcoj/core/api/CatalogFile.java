package wcoj.core.api;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import wcoj.core.store.index.FileFrame;
import wcoj.core.store.index.IndexFileException.Reason;

/**
 * A saved {@link Catalog}, as docs/storage-format.md describes it. It holds tuples and not tries, so that layouts may
 * change inside. Reading allocates only for what it has read, whatever the counts say.
 */
final class CatalogFile {
    private static final FileFrame FRAME = new FileFrame("saved catalog", "WCOJRELS", 1);

    private CatalogFile() {}

    static void write(List<Relation> relations, Path file) throws IOException {
        FRAME.write(file, out -> {
            Writer writer = new Writer(out);
            out.writeInt(relations.size());
            for (Relation relation : relations) {
                writer.relation(relation.schema, relation.contents());
            }
        });
    }

    static Catalog read(Path file) throws IOException {
        return FRAME.read(file, in -> {
            Reader reader = new Reader(in);
            try {
                for (int left = in.readInt(); left > 0; left--) {
                    reader.relation();
                }
            } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
                throw FRAME.refusal(file, Reason.DAMAGED, "is damaged: its content is no catalog")
                        .because(e);
            }
            return reader.catalog;
        });
    }

    private static final class Writer {
        private final DataOutput out;

        /** The file's number for the key of each string that it has. */
        private final Int2IntMap numbers = new Int2IntOpenHashMap();

        Writer(DataOutput out) {
            this.out = out;
        }

        void relation(Schema schema, Contents contents) throws IOException {
            text(schema.name());
            texts(schema.attributes());
            text(contents.layout.name());
            out.writeInt(contents.orders.size());
            for (List<Integer> order : contents.orders) {
                texts(order.stream().map(schema.attributes()::get).toList());
            }
            for (int column = 0; column < schema.arity(); column++) {
                out.writeBoolean(contents.size() > 0 && contents.kinds.get(column) == Kind.STRING);
            }
            out.writeInt(contents.size());
            try {
                contents.forEach(tuple -> tuple(tuple, contents.kinds, schema.strings()));
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        }

        private void tuple(int[] keys, List<Kind> kinds, Strings strings) {
            try {
                for (int column = 0; column < keys.length; column++) {
                    int key = keys[column];
                    if (kinds.get(column) == Kind.INTEGER) {
                        out.writeInt(key);
                    } else if (numbers.containsKey(key)) {
                        out.writeInt(numbers.get(key));
                    } else {
                        out.writeInt(numbers.size());
                        numbers.put(key, numbers.size());
                        text(strings.string(key));
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private void texts(List<String> texts) throws IOException {
            out.writeInt(texts.size());
            for (String text : texts) {
                text(text);
            }
        }

        private void text(String text) throws IOException {
            out.writeInt(text.length());
            out.writeChars(text);
        }
    }

    private static final class Reader {
        final Catalog catalog = new Catalog();
        private final DataInput in;
        private final List<String> strings = new ArrayList<>();

        Reader(DataInput in) {
            this.in = in;
        }

        void relation() throws IOException {
            String name = text();
            String[] attributes = texts();
            Relation.Builder builder = catalog.define(name, attributes).layout(Layout.valueOf(text()));
            for (int left = in.readInt(); left > 0; left--) {
                builder.order(texts());
            }
            boolean[] holdsStrings = new boolean[attributes.length];
            for (int column = 0; column < attributes.length; column++) {
                holdsStrings[column] = in.readBoolean();
            }
            Object[] values = new Object[attributes.length];
            for (int left = in.readInt(); left > 0; left--) {
                for (int column = 0; column < values.length; column++) {
                    values[column] = holdsStrings[column] ? string() : Integer.valueOf(in.readInt());
                }
                builder.add(values);
            }
            builder.build();
        }

        private String string() throws IOException {
            int number = in.readInt();
            if (number == strings.size()) {
                strings.add(text());
            }
            return strings.get(number);
        }

        private String[] texts() throws IOException {
            List<String> texts = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                texts.add(text());
            }
            return texts.toArray(String[]::new);
        }

        private String text() throws IOException {
            StringBuilder text = new StringBuilder();
            for (int left = in.readInt(); left > 0; left--) {
                text.append(in.readChar());
            }
            return text.toString();
        }
    }
}
