// One query a paragraph, under its name, its graph and its node variables. A trivial look-up lists none.
// Each gives one row or fixes the order of its rows, so that the results can be compared as lists.

// rings-in-time-order soc-sign-bitcoin-otc a b c
MATCH (a)-[x:E]->(b)-[y:E]->(c)-[z:E]->(a)
WHERE x.time < y.time AND y.time < z.time
RETURN count(*) AS rings

// members-of-trust-rings soc-sign-bitcoin-otc a b c d
MATCH (a)-[w:E]->(b)-[x:E]->(c)-[y:E]->(d)-[z:E]->(a)
WHERE w.rating >= 2 AND x.rating >= 2 AND y.rating >= 2 AND z.rating >= 2
RETURN count(DISTINCT a) AS members

// anchored-rings soc-sign-bitcoin-otc a
MATCH (a:Node {id: 394})-[:E*3..5]->(a)
RETURN count(*) AS rings

// anchored-rings-in-time-order soc-sign-bitcoin-otc a
MATCH (a:Node {id: 394})-[steps:E*3..5]->(a)
WHERE all(i IN range(0, size(steps) - 2) WHERE steps[i].time < steps[i + 1].time)
RETURN count(*) AS rings

// top-ten-by-triangles soc-sign-bitcoin-otc a b c
MATCH (a)-[:E]->(b)-[:E]->(c)-[:E]->(a)
RETURN a.id AS id, count(*) AS triangles ORDER BY triangles DESC, id LIMIT 10

// friends-of-friends soc-sign-bitcoin-otc a b c
MATCH (a)-[:E]->(b)-[:E]->(c)
WHERE a <> c AND NOT (a)-[:E]->(c)
RETURN count(*) AS introductions

// ratings-given soc-sign-bitcoin-otc
MATCH (:Node {id: 394})-[:E]->(b)
RETURN b.id AS id ORDER BY id

// message-rings-within-a-day CollegeMsg a b c
MATCH (a)-[x:E]->(b)-[y:E]->(c)-[z:E]->(a)
WHERE x.time < y.time AND y.time < z.time AND z.time - x.time < 86400
RETURN count(*) AS rings

// people-you-may-know CollegeMsg a b c
MATCH (a:Node {id: 9})-[:E]->(b)-[:E]->(c)
WHERE a <> c AND NOT (a)-[:E]-(c)
RETURN c.id AS id, count(*) AS paths ORDER BY paths DESC, id LIMIT 10

// round-trips-on-one-airline openflights-routes a b c
MATCH (a)-[x:E]->(b)-[y:E]->(c)-[z:E]->(a)
WHERE x.airline = y.airline AND y.airline = z.airline
RETURN count(*) AS trips

// long-round-trips-from-santiago openflights-routes a b c d
MATCH (a:Node {id: 'SCL'})-[w:E]->(b)-[x:E]->(c)-[y:E]->(d)-[z:E]->(a)
WHERE x.km > 1000 AND y.km > 1000 AND w.codeshare IS NULL AND z.codeshare IS NULL
RETURN c.id AS halfway, count(*) AS trips ORDER BY trips DESC, halfway LIMIT 10

// one-airport openflights-routes
MATCH (a:Node {id: 'SCL'})
RETURN a.id AS id

// shared-birthplace-and-occupation codex-m a b place job
MATCH (a)-[:P19]->(place)<-[:P19]-(b), (a)-[:P106]->(job)<-[:P106]-(b)
WHERE a.id < b.id
RETURN count(*) AS pairs

// shared-school-and-employer codex-m a b school employer
MATCH (a)-[:P69]->(school)<-[:P69]-(b)
MATCH (a)-[:P108]->(employer)<-[:P108]-(b)
WHERE a <> b
RETURN count(DISTINCT a) AS people

// diplomatic-triangles-in-one-body codex-m a b c body
MATCH (a)-[:P530]->(b)-[:P530]->(c)-[:P530]->(a), (a)-[:P463]->(body), (b)-[:P463]->(body), (c)-[:P463]->(body)
RETURN body.id AS id, count(*) AS triangles ORDER BY triangles DESC, id LIMIT 10
