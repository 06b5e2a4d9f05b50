package wcoj.procedures.syntax;

import java.util.Locale;
import java.util.Set;
import wcoj.procedures.syntax.Expression.Call;

/** What is known of Cypher's functions, by their names in lower case. Users can add any kind, so we assume the worst. */
public final class Functions {
    /** These give one value for equal arguments throughout a statement, whose clock stands still. */
    private static final Set<String> STEADY = names("""
            abs acos asin atan atan2 btrim ceil char_length character_length coalesce cos cot date datetime degrees
            duration e elementid endnode exp floor haversin head id isempty isnan keys labels last left length
            localdatetime localtime log log10 lower ltrim nodes nullif pi point properties radians range relationships
            replace reverse right round rtrim sign sin size split sqrt startnode substring tail tan time timestamp
            toboolean tobooleanlist tobooleanornull tofloat tofloatlist tofloatornull tointeger tointegerlist
            tointegerornull tolower tostring tostringlist tostringornull toupper trim type upper valuetype
            date.truncate datetime.truncate localdatetime.truncate localtime.truncate time.truncate
            datetime.fromepoch datetime.fromepochmillis duration.between duration.indays duration.inmonths
            duration.inseconds point.distance point.withinbbox""");

    private static final Set<String> RANDOM = names("rand randomuuid");

    private static final Set<String> STATISTICS = names("stdev stdevp percentilecont percentiledisc");

    private Functions() {}

    static boolean isSteady(Call call) {
        return STEADY.contains(call.function());
    }

    static boolean isRandom(String function) {
        return RANDOM.contains(function.toLowerCase(Locale.ROOT));
    }

    /** Whether the expression is a call that is not known to give a value for each row. */
    public static boolean mayAggregate(Expression expression) {
        return expression instanceof Call call && !isSteady(call) && !isRandom(call.written());
    }

    /** Whether the arguments are expressions. Those of {@code normalize(s, NFC)} are not, nor perhaps a new function's. */
    static boolean takesExpressions(String function) {
        String name = function.toLowerCase(Locale.ROOT);
        return name.contains(".") || STEADY.contains(name) || RANDOM.contains(name) || STATISTICS.contains(name);
    }

    private static Set<String> names(String list) {
        return Set.of(list.split("\\s+"));
    }
}
