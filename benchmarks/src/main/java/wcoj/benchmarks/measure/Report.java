package wcoj.benchmarks.measure;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Markdown on one stream, progress on another, and the wrong answers that fail the run. */
public final class Report {
    private final PrintStream markdown;
    private final PrintStream progress;
    private final List<String> failures = new ArrayList<>();
    private boolean hasResults;

    public Report(PrintStream markdown, PrintStream progress) {
        this.markdown = markdown;
        this.progress = progress;
    }

    public void paragraph(String text) {
        markdown.println(text);
        markdown.println();
    }

    public void table(String caption, Table table) {
        if (!table.isEmpty()) {
            hasResults = true;
            paragraph(caption);
            markdown.println(table);
        }
    }

    public void targets(Targets targets) {
        if (!targets.table().isEmpty()) {
            markdown.println(targets.table());
        }
    }

    public boolean hasResults() {
        return hasResults;
    }

    public void progress(String text) {
        progress.println("  " + text);
    }

    /** Holds wcoj's answer against a witness's, and returns whether the witness had one. */
    public boolean check(String what, Object ours, String witness, Optional<?> theirs) {
        if (theirs.isPresent() && !theirs.get().equals(ours)) {
            fail(what + ": wcoj gave " + ours + ", but " + witness + " gave " + theirs.get());
        }
        return theirs.isPresent();
    }

    public void fail(String what) {
        failures.add(what);
        progress.println("FAILED " + what);
    }

    /** Lists the failures, and returns whether there were none. */
    public boolean finish() {
        failures.forEach(failure -> paragraph("**FAILED** " + failure));
        return failures.isEmpty();
    }
}
