// Queries with the constructs of ones that people published, in our own names. Each must give the same rows through
// CALL wcoj.run($query, $params) as on its own, far sooner, and never later than 1.2 times Neo4j plus 2 ms.
//
// Statements end with a semicolon at the end of a line, and run in order. Those under a "query:" comment are timed. The others set up:
//   :graph NAME COLUMNS  starts a new database from the data folder's graphs/NAME.tsv.gz, or from nothing if NAME is "empty".
//                        A line becomes (:N {key})-[:E {COLUMNS}]->(:N {key}), with indexed string keys and float columns.
//   :param {...}         replaces the parameters, as a Cypher map.
// What Cypher leaves open is not compared. After a query's name:
//   order: the columns that must come in the same order. Rows that tie with the last one of a full LIMIT may be any.
//   bag:   columns whose lists may be in any order.
//   free:  columns that may hold any sample.
// Floats are compared up to rounding. A full LIMIT with no ORDER BY may give any rows.
// apoc.coll.toSet is APOC's function that drops the repeats from a list.

:graph soc-sign-bitcoin-alpha rating time;
MATCH (n:N) WITH n, toInteger(n.key) AS i SET n.no = i, n.name = 'n' + i, n.tribe = i % 3, n.cost = i * 37 % 100, n.frozen = i % 5 = 0, n.clan = 'c' + i % 7, n.zone = i % 2, n.lang = i % 4 / 3;
MATCH (n:N) WHERE n.no % 4 = 0 SET n:Star;
CREATE INDEX FOR (n:N) ON (n.no);
CREATE INDEX FOR (n:N) ON (n.clan);
CREATE INDEX FOR (n:N) ON (n.cost);

// query: triangle-1
MATCH (x:N)-[r:E]->(y:N)-[s:E]->(z:N)-[t:E]->(x) RETURN count(*);

// query: triangle-3
MATCH (x:N)-[:E]->(y:N)-[:E]->(z:N), (x)-[:E]->(z) RETURN COUNT(*);

// query: triangle-4 | order: x.no, y.no, z.no
MATCH (x:Star {tribe: 0})-[:E]-(y:N {tribe: 1})-[:E]-(z:N {tribe: 2}), (x)-[:E]-(z) RETURN DISTINCT x.no, y.no, z.no ORDER BY x.no, y.no, z.no;

// query: triangle-6
OPTIONAL MATCH (x:Star)-[r:E]->()-[]->(y)-[]-(x:Star) WHERE x IS NOT NULL RETURN count(r);

// query: triangle-7
MATCH (x {clan: 'c3'})--(y) WITH x, count(DISTINCT y) AS around MATCH (x)--()-[e]-()--(x) RETURN around, count(DISTINCT e) AS e;

// query: limit-1
MATCH (x:Star)-->()-->()<--()-[r:E]-(y:N)--(x:Star) RETURN id(x) LIMIT 1;

// query: paths-1
MATCH walk = (x)-[e*1..3]-(y) WHERE x.no IN [40, 50, 60] AND y.no IN [40, 50, 60] AND x.no <> y.no RETURN walk;

// query: shared-7
MATCH (x:N)-[:E]->(v)<-[:E]-(y:N) WHERE x.key < y.key WITH x, y, count(*) AS n WHERE n > 20 RETURN x, y, n;

// From here on, members also have identifiers, cases, debts, units, owners, gadgets, topics, towns and kin.
// $u holds numbers in [0, 1) that are the same in every run.
:param {u: [i IN range(0, 84999) | reduce(x = i, k IN range(1, 4) | (x * x + 7919 * k + i) % 1000003) / 1000003.0]};
UNWIND range(0, 999) AS i CREATE (:Thing:Mail {no: i}), (:Thing:Tel {no: 1000 + i}), (:Thing:Doc {no: 2000 + i}), (:Thing:Case {no: 3000 + i}), (:Thing:Debt {no: 4000 + i, sum: 1000.0 + i, left: i}), (:Thing:Unit {no: 5000 + i, name: 'u' + i});
UNWIND range(0, 299) AS i CREATE (:Thing:Owner {no: 6000 + i}), (:Thing:Gadget {no: 7000 + i, barred: i % 3 = 0, kind: 'k' + i % 4});
UNWIND range(0, 39) AS i CREATE (:Thing:Topic {no: 8000 + i, name: 't' + i});
UNWIND range(0, 2) AS i CREATE (l:Thing:Land {name: 'l' + i}) FOREACH (j IN range(0, 19) | CREATE (:Thing:Town {no: 9000 + 20 * i + j, name: 'w' + (20 * i + j)})-[:WITHIN]->(l));
CREATE INDEX FOR (t:Thing) ON (t.no);
MATCH (n:N) UNWIND [[0, 0, 1000], [1, 1000, 1000], [2, 2000, 1000], [3, 3000, 1000], [4, 4000, 1000], [5, 5000, 1000], [6, 6000, 300], [7, 7000, 300], [8, 8000, 40], [9, 8000, 40], [10, 9000, 60]] AS k
MATCH (t:Thing {no: k[1] + toInteger(k[2] * $u[11 * n.no + k[0]] ^ CASE k[0] WHEN 5 THEN 1 ELSE 2.5 END)})
FOREACH (_ IN [x IN [1] WHERE t:Mail] | CREATE (n)-[:USES_MAIL]->(t))
FOREACH (_ IN [x IN [1] WHERE t:Tel] | CREATE (n)-[:USES_TEL]->(t))
FOREACH (_ IN [x IN [1] WHERE t:Doc] | CREATE (n)-[:USES_DOC]->(t))
FOREACH (_ IN [x IN [1] WHERE t:Case AND n.no % 4 = 1] | CREATE (n)-[:NAMED_IN]->(t))
FOREACH (_ IN [x IN [1] WHERE t:Debt AND n.no % 3 = 0] | CREATE (t)-[:FUNDED {time: 1.35e9 + n.no}]->(n))
FOREACH (_ IN [x IN [1] WHERE t:Unit] | CREATE (t)-[:EXPOSES]->(n))
FOREACH (_ IN [x IN [1] WHERE t:Owner] | CREATE (t)-[:HOLDS]->(n))
FOREACH (_ IN [x IN [1] WHERE t:Gadget] | CREATE (t)-[:OPENED {time: 1.35e9 + n.no}]->(n))
FOREACH (_ IN [x IN [1] WHERE t:Topic] | MERGE (n)-[:ABOUT]->(t))
FOREACH (_ IN [x IN [1] WHERE t:Town] | CREATE (n)-[:LIVES]->(t));
MATCH (a:N)-[e:E]->(b) WHERE e.rating >= 2 AND a.no < b.no CREATE (a)-[:KIN]->(b);
:param {who: 7, payer: 19, owner: 6020, debt: 4003, since: 1.34e9, until: 1.45e9, land: 'l0', cost: 59, topic: 't0', topic2: 't1', cap: 60, factor: 0.5};

// query: triangle-10
MATCH (x:N)-[:LIVES]->(:Town)-[:WITHIN]->(l:Land {name: $land}), (x)-[r:E]-(y:N) WHERE x.no < y.no AND $since <= r.time AND r.time <= $until
WITH DISTINCT l, x, y MATCH (y)-[:LIVES]->(:Town)-[:WITHIN]->(l)
WITH DISTINCT l, x, y MATCH (y)-[s:E]-(z:N), (z)-[:LIVES]->(:Town)-[:WITHIN]->(l) WHERE y.no < z.no AND $since <= s.time AND s.time <= $until
WITH DISTINCT x, y, z MATCH (z)-[t:E]-(x) WHERE $since <= t.time AND t.time <= $until
WITH DISTINCT x, y, z RETURN count(*) AS n;

// query: suspects-1 | order: n
MATCH (x:N)-[:KIN]-(y)-[:E]-(z)-[:NAMED_IN]->(:Case), (x)-[:LIVES]->(:Town)<-[:LIVES]-(y) WHERE NOT (x:N)-[:NAMED_IN]->(:Case) AND NOT (y)-[:NAMED_IN]->(:Case)
RETURN x.name AS name, x.clan AS clan, x.no AS no, count(DISTINCT z) AS n ORDER BY n DESC LIMIT 5;

// query: suggest-1 | order: n
MATCH (me:N)-[:E]->(:N)<-[:E]-(peer:N)-[:E]->(tip:N) WHERE NOT (me)-[:E]->(tip) AND me.no = 47
RETURN DISTINCT tip.no, count(DISTINCT peer.no) AS n ORDER BY n DESC LIMIT 200;

// query: suggest-4 | order: n
MATCH (me:N) WHERE me.cost = $cost MATCH (me)-[:E]->(item)<-[:E]-(peer)-[:E]->(tip:N) USING SCAN tip:N USING JOIN ON peer
RETURN tip, count(*) AS n ORDER BY n DESC LIMIT 10;

// query: suggest-5 | order: alike
MATCH (me:N {clan: 'c3'})-[r:E]->(item:N)<-[s:E]-(peer:N)
WITH COUNT(item) AS shared, SUM(r.rating * s.rating) AS dot, SQRT(REDUCE(v = 0.0, i IN COLLECT(r.rating) | v + i ^ 2)) AS mine, SQRT(REDUCE(w = 0.0, j IN COLLECT(s.rating) | w + j ^ 2)) AS theirs, me, peer
WHERE shared > 10 RETURN me.name, peer.name, dot / (mine * theirs) AS alike ORDER BY alike DESC LIMIT 100;

// query: suggest-7 | order: mean, n
MATCH (me:N {cost: 74})-[r:E]->(:N)<-[s:E]-(peer:N) WHERE abs(r.rating - s.rating) < 2 WITH DISTINCT me, peer
MATCH (peer)-[t:E]->(tip:N) WHERE t.rating > 0 AND NOT EXISTS { (me)-[:E]->(tip) } WITH tip, count(*) AS n, avg(t.rating) AS mean
RETURN tip.name, tip.cost, mean, n, tip.clan ORDER BY mean DESC, n DESC LIMIT 25;

// query: suggest-11 | order: n, one, two
MATCH (x:N)-[:E]->(y:Star) MATCH (x)-[:E]->(z:N) WHERE y.no < z.no RETURN y.name AS one, z.name AS two, count(*) AS n ORDER BY n DESC, one ASC, two ASC LIMIT 10;

// query: shared-1 | order: n
MATCH (x:N)-[:USES_MAIL|USES_TEL|USES_DOC]->(v)<-[:USES_MAIL|USES_TEL|USES_DOC]-(y:N) WHERE id(x) < id(y) RETURN x.no, y.no, count(*) AS n ORDER BY n DESC;

// query: shared-4 | order: n | bag: names
MATCH (x:N)-->(v:Tel)<--(y:N) WHERE x.clan = y.clan AND x.zone = y.zone AND x.lang = y.lang
WITH v, x.lang AS lang, x.zone AS zone, x.clan AS clan, collect(DISTINCT y.name + ' ' + y.clan) AS names, count(DISTINCT y) AS n
RETURN zone, clan, n, names ORDER BY n DESC;

// query: shared-6
MATCH walk = (x:N)-[:USES_MAIL]->(v)<-[:USES_MAIL]-(y:N) RETURN walk;

// query: depend-1 | order: tilt, name | free: someOut, someBack
MATCH (m:Thing:Unit)-[:EXPOSES]->(a:N)-[:E]->(b:N)<-[:EXPOSES]-(o:Thing:Unit) MATCH (o)-[:EXPOSES]->(c:N)-[:E]->(d:N)<-[:EXPOSES]-(m) WHERE m.no <> o.no
OPTIONAL MATCH (g:Owner)-[:HOLDS]->(m) OPTIONAL MATCH (h:Owner)-[:HOLDS]->(o)
WITH g.no AS owner, m.name AS name, h.no AS owner2, o.name AS name2, collect(DISTINCT a.name + '>' + b.name) AS outs, collect(DISTINCT d.name + '<' + c.name) AS backs
WITH owner, name, owner2, name2, outs, backs, size(outs) AS i, size(backs) AS j, size(outs) + size(backs) AS both
WHERE (size(outs) > size(backs) OR (size(outs) = size(backs) AND size(name) >= size(name2)))
RETURN owner, name, owner2, name2, toFloat(ABS(i - j)) / both AS tilt, i, j, outs[0..9] AS someOut, backs[0..9] AS someBack ORDER BY tilt DESC, name ASC;

// query: flow-1 | order: steps
MATCH walk = (x:N {no: $payer})-[es:E*1..3]->(y:N), (y)<-[o:OPENED]-(g:Gadget {barred: true})
WITH walk, [e IN relationships(walk) | e.time] AS times, y, g
WHERE reduce(seen = head(times), t IN tail(times) | CASE WHEN seen < t THEN t ELSE 9223372036854775807 END) <> 9223372036854775807
  AND all(e IN es WHERE $since < e.time < $until) AND $since < o.time < $until
RETURN y.no AS no, length(walk) AS steps, g.no AS gadget, g.kind AS kind ORDER BY steps ASC;

// query: flow-4
MATCH (o:Owner {no: $owner})-[h:HOLDS]->(x:N), walk = (x)-[es:E*1..3]->(y:N)
WITH walk, [e IN relationships(walk) | e.time] AS times
WHERE reduce(seen = head(times), t IN tail(times) | CASE WHEN seen < t THEN t ELSE 9223372036854775807 END) <> 9223372036854775807
  AND all(e IN es WHERE $since < e.time < $until)
RETURN walk AS found ORDER BY length(walk) DESC;

:graph empty;
// $u holds numbers in [0, 1) that are the same in every run.
:param {u: [i IN range(0, 99999) | reduce(x = i, k IN range(1, 4) | (x * x + 7919 * k + i) % 1000003) / 1000003.0]};
CREATE INDEX FOR (w:Wallet) ON (w.no);
CREATE INDEX FOR (p:Part) ON (p.no);
CREATE INDEX FOR (t:Thing) ON (t.no);
// 20,000 payments and 100 planted rings, both as relationships and as nodes.
UNWIND range(0, 16999) AS i CREATE (:Wallet {no: i, name: 'w' + i});
UNWIND range(0, 19999) AS i MATCH (a:Wallet {no: toInteger(17000 * $u[4 * i] ^ 1.2)}), (b:Wallet {no: toInteger(17000 * $u[4 * i + 1] ^ 2)})
CREATE (a)-[:PAID {at: datetime('2024-01-01') + duration({minutes: toInteger(500000 * $u[4 * i + 2])}), sum: 500.0 + toInteger(1000 * $u[4 * i + 3])}]->(b);
UNWIND range(0, 99) AS r UNWIND range(0, 2 + r % 4) AS i MATCH (a:Wallet {no: 5000 + 50 * r + i}), (b:Wallet {no: 5000 + 50 * r + (i + 1) % (3 + r % 4)})
CREATE (a)-[:PAID {at: datetime('2024-03-01') + duration({days: r + i}), sum: 1400.0 - (1 - r % 3 / 2 * 2) * 60 * i}]->(b);
MATCH (a)-[p:PAID]->(b) CREATE (a)-[:MADE]->(:Payment {at: p.at, sum: p.sum})-[:INTO]->(b);
// Dependencies: a hierarchy with a few cycles.
UNWIND range(0, 1499) AS i CREATE (:Part {no: i, name: 'p' + i});
MATCH (a:Part) WHERE a.no > 0 UNWIND range(0, 2) AS k MATCH (b:Part {no: toInteger(a.no * $u[80000 + 3 * a.no + k] ^ 2)}) MERGE (a)-[:NEEDS]->(b);
MATCH (a:Part)-[:NEEDS*1..3]->(b) WHERE a.no % 25 = 0 AND b.no > 700 WITH DISTINCT a, b CREATE (b)-[:NEEDS {share: 5}]->(a);
CREATE (root:Part {no: 1500, name: 'root'}) WITH root MATCH (b:Part) WHERE b.no % 15 = 1 CREATE (root)-[:NEEDS]->(b);
// A directory: staff in nested teams that control machines.
UNWIND range(0, 1999) AS i CREATE (:Thing:Staff {no: i, name: 's' + i});
UNWIND range(0, 299) AS i CREATE (:Thing:Team {no: 2000 + i, name: 'g' + i, code: 'x-' + i});
UNWIND range(0, 999) AS i CREATE (:Thing:Box {no: 3000 + i, name: 'b' + i, open: i % 100 = 0});
MATCH (s:Staff) UNWIND range(0, 2) AS k MATCH (t:Thing {no: 2000 + toInteger(300 * $u[3 * s.no + k] ^ 2)}) MERGE (s)-[:IN]->(t);
MATCH (s:Team) WHERE s.no > 2000 UNWIND range(0, 1) AS k MATCH (t:Thing {no: 2000 + toInteger((s.no - 2000) * $u[5 * s.no + k] ^ 2)}) MERGE (s)-[:IN]->(t);
MATCH (b:Box) MATCH (t:Thing {no: 2000 + toInteger(300 * $u[5 * b.no] ^ 1.5)}), (s:Thing {no: toInteger(2000 * $u[5 * b.no + 1] ^ 2)}), (v:Thing {no: toInteger(2000 * $u[5 * b.no + 2])})
CREATE (t)-[:CONTROLS]->(b), (s)-[:CONTROLS]->(b), (b)-[:HOSTS]->(v);
MATCH (s:Staff) WHERE s.no % 8 = 0 SET s:Lead;
:param {};

// query: ring-2
MATCH ring = (w:Wallet)-[:PAID*2..6]->(w) RETURN ring;

// query: ring-4
MATCH ring = (w:Wallet)-[ps:PAID*2..6]->(w) WHERE size(apoc.coll.toSet(nodes(ring))) = size(nodes(ring)) - 1
AND all(i IN range(0, size(ps) - 2) WHERE (ps[i]).at < (ps[i + 1]).at AND ps[i].sum >= ps[i + 1].sum >= 0.80 * ps[i].sum) RETURN ring;

// query: ring-6
MATCH ring = (w:Wallet)(()-[:MADE]->()-[:INTO]->()){3,6}(w) RETURN ring;

// query: ring-9
MATCH (w:Wallet) MATCH ring = (w)-[:MADE]->(opening)((p)-[:INTO]->(via)-[:MADE]->(q) WHERE p.at < q.at){1,6}(closing)-[:INTO]->(w)
WHERE COUNT { WITH w, via UNWIND [w] + via AS v RETURN DISTINCT v } = size([w] + via) RETURN ring;

// query: ring-11
MATCH ring = (w:Wallet)-[:MADE]->(opening)((p)-[:INTO]->(via)-[:MADE]->(q) WHERE p.at < q.at AND 0.80 <= p.sum / q.sum <= 1.00)*(closing)-[:INTO]->(w)
WHERE size(apoc.coll.toSet([w] + via)) = size([w] + via) RETURN ring;

// query: depend-2 | order: steps
MATCH ring = (a:Part)-[:NEEDS*]->(a) WHERE length(ring) > 1 WITH ring, [n IN nodes(ring) | n.name] AS names, length(ring) AS steps
RETURN DISTINCT names, steps ORDER BY steps ASC LIMIT 100;

// query: own-2
MATCH walk = (a:Part {no: 1500})-[:NEEDS*]->(:Part) WHERE all(r IN relationships(walk) WHERE coalesce(r.share, 0) >= 0) RETURN DISTINCT walk;

// query: attack-1 | order: n
MATCH (s:Staff)-[e:IN|CONTROLS*1..]->(b:Box) WITH s.name AS name, COUNT(DISTINCT (b)) AS n RETURN name, n ORDER BY n DESC LIMIT 5;

// query: attack-3
MATCH walk = shortestPath((x)-[:IN|CONTROLS|HOSTS*1..]->(b:Box)) WHERE b.no = 3100 AND x <> b RETURN walk;
