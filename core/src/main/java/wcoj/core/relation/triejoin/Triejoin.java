package wcoj.core.relation.triejoin;

import static wcoj.core.structure.trie.SortedKeys.END;

import java.util.ArrayList;
import java.util.List;
import wcoj.core.structure.layout.Level;

/**
 * Lists the bindings under which every atom is a tuple of its trie: it intersects the levels of the first variable,
 * descends below each shared key, and goes on with the next variable. It holds one cursor for each atom, and no result.
 * For one thread.
 */
public final class Triejoin {
    private final int[] binding;
    private final Stage[] stages;
    private int depth;

    /** The order has every variable, numbered from 0, and agrees with each atom's {@link Atom#variables}. */
    public Triejoin(List<Atom> atoms, List<Integer> order) {
        binding = new int[order.size()];
        List<List<Level>> levels = new ArrayList<>();
        List<List<Check>> checks = new ArrayList<>();
        for (int stage = 0; stage <= order.size(); stage++) {
            levels.add(new ArrayList<>());
            checks.add(new ArrayList<>());
        }
        for (Atom atom : atoms) {
            Level[] cursor = atom.trie().cursor();
            int stage = 0;
            for (int level = 0; level < cursor.length; level++) {
                int term = atom.terms().get(level);
                if (term >= 0 && atom.terms().indexOf(term) == level) {
                    stage = order.indexOf(term) + 1;
                    levels.get(stage).add(cursor[level]);
                } else {
                    checks.get(stage).add(new Check(cursor[level], term));
                }
            }
        }
        stages = new Stage[order.size()];
        for (int i = 0; i < stages.length; i++) {
            stages[i] = new Stage(order.get(i), levels.get(i + 1), checks.get(i + 1));
        }
        depth = pass(checks.get(0).toArray(Check[]::new)) ? 0 : -1;
        if (depth == 0 && stages.length > 0) {
            stages[0].open();
        }
    }

    /** Moves to the next binding, if there is one. */
    public boolean next() {
        return advance(stages.length);
    }

    /** The current binding, by variable. The array is reused. */
    public int[] binding() {
        return binding;
    }

    /** The number of bindings. Instead of {@link #next}, not after it. */
    public long count() {
        int last = stages.length - 1;
        boolean inBulk = last >= 0 && stages[last].checks.length == 0;
        long count = 0;
        while (advance(inBulk ? last : stages.length)) {
            if (inBulk) {
                stages[last].open();
            }
            count += inBulk ? stages[last].keys.count() : 1;
        }
        return count;
    }

    /** Moves to the next binding of the first variables. Of no variables there is one binding. */
    private boolean advance(int variables) {
        if (variables == 0) {
            boolean first = depth == 0;
            depth = -1;
            return first;
        }
        while (depth >= 0) {
            Stage stage = stages[depth];
            int key = stage.keys.next();
            if (key == END) {
                depth--;
                continue;
            }
            binding[stage.variable] = key;
            if (pass(stage.checks)) {
                if (depth == variables - 1) {
                    return true;
                }
                stages[++depth].open();
            }
        }
        return false;
    }

    private boolean pass(Check[] checks) {
        for (Check check : checks) {
            check.level.open();
            if (!check.level.jump(check.term < 0 ? ~check.term : binding[check.term])) {
                return false;
            }
        }
        return true;
    }

    /** A level whose key is known when it is reached: a constant, or a variable that its atom repeats. */
    private record Check(Level level, int term) {}

    private static final class Stage {
        final int variable;
        final Level[] levels;
        final Intersection keys;
        final Check[] checks;

        Stage(int variable, List<Level> levels, List<Check> checks) {
            this.variable = variable;
            this.levels = levels.toArray(Level[]::new);
            this.checks = checks.toArray(Check[]::new);
            keys = Intersection.of(levels);
        }

        void open() {
            for (Level level : levels) {
                level.open();
            }
            keys.start();
        }
    }
}
