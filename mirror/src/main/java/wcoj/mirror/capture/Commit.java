package wcoj.mirror.capture;

/** A committed transaction. Ids have no gaps, so one that only made a token or an index counts too. */
public record Commit(long id, Delta delta) {}
