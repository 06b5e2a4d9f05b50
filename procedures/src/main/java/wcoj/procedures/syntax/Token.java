package wcoj.procedures.syntax;

/**
 * A piece of the source, from {@code start} up to {@code end}.
 *
 * @param text without the quotes of a name or a string; the escapes of a string are left in
 */
record Token(Kind kind, String text, int start, int end) {
    enum Kind {
        /** A keyword or a name: Cypher reserves no word. */
        WORD,
        QUOTED_NAME,
        STRING,
        NUMBER,
        SYMBOL,
        /** Something that Neo4j may cut into tokens differently. */
        DOUBTFUL,
        END
    }

    /** Whether this is the keyword, in any case, or the symbol. */
    boolean is(String keywordOrSymbol) {
        return (kind == Kind.WORD || kind == Kind.SYMBOL) && text.equalsIgnoreCase(keywordOrSymbol);
    }

    boolean isAny(String... keywordsOrSymbols) {
        for (String candidate : keywordsOrSymbols) {
            if (is(candidate)) {
                return true;
            }
        }
        return false;
    }

    boolean isName() {
        return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
    }

    boolean opens() {
        return kind == Kind.SYMBOL && isAny("(", "[", "{");
    }

    /** Whether this is the bracket that fits the opening one. */
    boolean closes(Token opening) {
        return is(opening.is("(") ? ")" : opening.is("[") ? "]" : "}");
    }

    boolean closes() {
        return kind == Kind.SYMBOL && isAny(")", "]", "}");
    }
}
