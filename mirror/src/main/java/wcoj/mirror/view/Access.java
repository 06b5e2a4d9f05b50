package wcoj.mirror.view;

/** What a transaction gets when it asks for the mirror. */
public sealed interface Access permits View, Unavailable {}
