package wcoj.procedures.watch.pattern;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import wcoj.mirror.feed.PropertyName;
import wcoj.procedures.syntax.LabelExpression;
import wcoj.procedures.watch.graph.LabelTest;

/** What a query reads of the node or relationship that one variable takes. A change to any of it may change a row. */
public final class Reads {
    public final Set<PropertyName> properties = new LinkedHashSet<>();
    public final Map<LabelExpression, LabelTest> labels = new LinkedHashMap<>();
}
