package wcoj.it.random;

import java.util.Map;

/** Cypher with parameters that any driver can send. */
public record Statement(String text, Map<String, Object> parameters) {}
