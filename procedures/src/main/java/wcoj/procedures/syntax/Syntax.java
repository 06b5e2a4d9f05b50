package wcoj.procedures.syntax;

/**
 * A parsed text.
 *
 * @param isUsual whether it has only forms whose validity the syntax tree shows
 * @param hasHint whether a {@code MATCH} has a {@code USING}
 */
public record Syntax(Query query, boolean isUsual, boolean hasHint) {
    /** Never fails: from the first clause that the parser does not know, the text is one {@link Clause.Unknown}. */
    public static Syntax of(Source source) {
        return new QueryParser(source).parse();
    }
}
