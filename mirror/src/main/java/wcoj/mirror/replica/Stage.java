package wcoj.mirror.replica;

/** The kinds of work that a mirror does, and so the places where it can fail. */
public enum Stage {
    LOAD("loading the saved mirror"),
    SCAN("scanning the store"),
    BUILD("building the index"),
    CAPTURE("reading a commit"),
    APPLY("applying commits"),
    MERGE("merging changes into the Ring"),
    WORKSPACE("reading the transaction's own changes"),
    COLUMN("loading a property column"),
    PRELOAD("filling the caches after a restart"),
    SAVE("saving the mirror");

    private final String activity;

    Stage(String activity) {
        this.activity = activity;
    }

    public String failure(Throwable cause) {
        return "a fault while " + activity + ": " + cause;
    }

    /** Is told as each stage begins, on the thread that runs it. Tests pause a stage here, or make it fail. */
    @FunctionalInterface
    public interface Observer {
        Observer NONE = stage -> {};

        void begin(Stage stage);
    }
}
