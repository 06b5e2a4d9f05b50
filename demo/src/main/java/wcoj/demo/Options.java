package wcoj.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import wcoj.demo.columns.Conventions;
import wcoj.demo.columns.Conventions.DateOrder;
import wcoj.demo.columns.Conventions.DecimalMark;

/** The arguments of {@code bin/demo} for a user's own file. A watch's question is empty if the user gave none. */
record Options(
        Path file,
        Question question,
        Conventions conventions,
        @Nullable Path picture,
        boolean watches) {
    private static final String DEFAULT_PATTERN = "(a)-->(b)-->(c)-->(a)";

    /** Throws an {@link IllegalArgumentException} whose message is for the user. */
    static Options parse(List<String> arguments) throws IOException {
        List<DateOrder> orders = Conventions.ANY.dateOrders();
        List<DecimalMark> marks = Conventions.ANY.decimalMarks();
        Path picture = null;
        boolean watches = false;
        List<String> plain = new ArrayList<>();
        Deque<String> rest = new ArrayDeque<>(arguments);
        while (!rest.isEmpty()) {
            String argument = rest.pop();
            if (!argument.startsWith("-")) {
                plain.add(argument);
                continue;
            }
            String[] option = argument.split("=", 2);
            if (option.length == 2) {
                rest.push(option[1]);
            }
            switch (option[0]) {
                case "--draw" -> picture = Path.of(value("--draw", rest));
                case "--watch" -> watches = true;
                case "--dates" -> orders = List.of(choice("--dates", rest, DateOrder.values()));
                case "--decimal" -> marks = List.of(choice("--decimal", rest, DecimalMark.values()));
                default -> throw new IllegalArgumentException("Unknown option " + option[0] + ". See bin/demo --help.");
            }
        }
        require(
                plain.size() == 1 || plain.size() == 2,
                "Expected an edge list and at most one pattern or query in quotes. See bin/demo --help.");
        Path file = Path.of(plain.get(0));
        require(Files.exists(file), file + ": there is no such file");
        if (picture != null) {
            require(!watches, "Give either --draw or --watch.");
            checkPicture(picture, file);
        }
        return new Options(
                file,
                new Question(plain.size() == 2 ? plain.get(1) : watches ? "" : DEFAULT_PATTERN),
                new Conventions(orders, marks),
                picture,
                watches);
    }

    /** The ending keeps "--draw payments.csv" from overwriting the payments. */
    private static void checkPicture(Path picture, Path file) throws IOException {
        require(
                picture.toString().toLowerCase(Locale.ROOT).endsWith(".svg") || !Files.exists(picture),
                picture + ": --draw replaces only a file whose name ends in .svg");
        require(!Files.exists(picture) || !Files.isSameFile(picture, file), picture + ": this is the edge list");
        require(!Files.isDirectory(picture), picture + ": this is a folder");
        Path folder = picture.toAbsolutePath().getParent();
        require(folder != null && Files.isDirectory(folder), picture + ": there is no such folder");
    }

    private static String value(String option, Deque<String> rest) {
        require(
                !rest.isEmpty() && !rest.element().isEmpty() && !rest.element().startsWith("--"),
                option + " needs a value.");
        return rest.pop();
    }

    private static <T extends Enum<T>> T choice(String option, Deque<String> rest, T[] choices) {
        String value = value(option, rest);
        return Arrays.stream(choices)
                .filter(choice -> choice.name().equalsIgnoreCase(value))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("%s takes one of %s, but got '%s'."
                        .formatted(option, Arrays.toString(choices).toLowerCase(Locale.ROOT), value)));
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
