package wcoj.procedures.operator;

import java.util.List;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.host.Host;
import wcoj.procedures.match.Share;
import wcoj.procedures.match.Subgraphs;

/**
 * Keeps one match of each subgraph, and then those of one share, so that no subgraph is in two shares. Its input rows
 * must come with every id.
 *
 * @param limited whether only some rows are wanted, so that any match may stand for its subgraph
 */
public record UniqueOperator(Operator input, Share share, boolean limited, Host host) implements Operator {
    @Override
    public Cursor<Row> open(List<Row> arguments) {
        return Subgraphs.oneOfEach(input.open(arguments), Row::match, limited && share.of() == 1, host.newCharge())
                .filter(row -> share.holds(row.match()));
    }
}
