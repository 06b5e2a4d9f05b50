package wcoj.mirror;

/** A committed transaction. Ids have no gaps, so one that only made a token or an index counts too. */
record Commit(long id, Delta delta) {}
