package wcoj.procedures.physical;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.IntegralValue;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.host.Host;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plan.Argument;
import wcoj.procedures.logical.Plan.Part;
import wcoj.procedures.logical.Plan.Project;
import wcoj.procedures.logical.Plan.Seek;
import wcoj.procedures.logical.Plans;
import wcoj.procedures.operator.HostClauses;
import wcoj.procedures.operator.Operator;
import wcoj.procedures.physical.Demand.Duplicates;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Printer;
import wcoj.procedures.syntax.Verbatim;

/** The stages that Neo4j runs, and the Cypher that it gets for each. */
final class HostStages {
    private final Environment environment;
    private final Host host;
    private final BiFunction<Plan, Demand, Stage> inputs;

    /** {@code inputs} plans the operators below a stage. */
    HostStages(Environment environment, BiFunction<Plan, Demand, Stage> inputs) {
        this.environment = environment;
        this.host = environment.host();
        this.inputs = inputs;
    }

    Stage project(Project project, Demand demand) {
        Demand all = Demand.ofClient(demand.rows()).through(Set.of(), project.reads());
        Stage input = inputs.apply(project.input(), all.handedOverIf(true));
        Printer printer = host.printer();
        HostClauses clauses = new HostClauses(
                environment,
                printer.namesOf(project.reads()),
                "WITH " + printer.items(project.items()),
                printer.namesOf(project.defines()));
        return new Stage(
                arguments -> clauses.forAllRows(input.operator().open(arguments), arguments),
                () -> "Neo4j: project " + Labels.print(project.items().values()),
                input);
    }

    Stage seek(Seek seek, Demand demand) {
        Stage input = inputs.apply(seek.input(), demand.through(seek.defines(), seek.reads()));
        Printer printer = host.printer();
        String match = "MATCH " + seek.node().cypher(printer) + " WHERE " + printer.print(seek.condition());
        // On its own, the clause may become a hash join, which is faster without an index but keeps no order.
        String text = demand.ordered() && Plans.isOrdered(seek.input())
                ? "CALL (*) { " + match + " RETURN "
                        + printer.variable(seek.node().name()) + " }"
                : match;
        HostClauses clauses =
                new HostClauses(environment, printer.namesOf(seek.reads()), text, printer.namesOf(seek.defines()));
        return new Stage(
                arguments -> clauses.forEachRow(input.operator().open(arguments), false),
                () -> "Neo4j: seek " + seek.node().cypher(Printer.READABLE) + " by "
                        + Labels.print(List.of(seek.condition())),
                input);
    }

    Stage clauses(Plan.Host plan, Demand demand) {
        Verbatim source = plan.source();
        Map<String, String> exports = new LinkedHashMap<>(plan.exports());
        exports.values().retainAll(demand.variables());
        HostClauses clauses = new HostClauses(environment, plan.imports(), source.text(), exports);
        Demand below = plan.part() == Part.TAIL
                ? Demand.ofClient(Long.MAX_VALUE)
                        .through(Set.of(), plan.reads())
                        .with(source.mayIgnoreDuplicates() ? Duplicates.UNKNOWN : Duplicates.COUNT)
                : demand.through(plan.defines(), plan.reads()).with(Duplicates.COUNT);
        Stage input = inputs.apply(plan.input(), below.handedOverIf(true));
        boolean alone = plan.input() instanceof Argument;
        Operator operator = switch (plan.part()) {
            case HEAD -> arguments -> clauses.asHead(arguments, demand.duplicates() == Duplicates.IGNORED);
            case PROCEDURE -> arguments -> clauses.forEachRow(input.operator().open(arguments), true);
            case TAIL ->
                arguments -> clauses.asTail(
                        alone ? null : input.operator().open(arguments),
                        arguments,
                        environment.slots().of(Plan.RESULT));
        };
        return new Stage(operator, () -> "Neo4j: " + Stage.oneLine(source.text()), input);
    }

    /** Throws Neo4j's own error for anything but an integer of 0 or more. */
    long bound(Expression constant, String clause) {
        AnyValue value = environment.interpreter().constant(constant);
        if (value instanceof IntegralValue number && number.longValue() >= 0) {
            return number.longValue();
        }
        host.run("RETURN 0 AS zero " + clause + " " + host.printer().print(constant))
                .drain(row -> {});
        throw new IllegalArgumentException(clause + " must be a non-negative integer, but is " + value);
    }
}
