CREATE TABLE edge(source INT, target INT);
INSERT INTO edge VALUES (1, 2), (2, 3), (3, 1), (3, 4);
CREATE SEQUENCE s;
WITH a(x) AS (VALUES (1), (2)), b AS (SELECT x * 10 AS y FROM a) SELECT x, y FROM a, b WHERE y = 10 * x ORDER BY 1;
--> 1 | 10
--> 2 | 20
-- A common table hides a table, but not from itself, from a qualified name or from a view.
CREATE VIEW edges AS SELECT COUNT(*) AS n FROM edge;
WITH edge AS (SELECT * FROM edge WHERE source = 3) SELECT COUNT(*), (SELECT COUNT(*) FROM public.edge), (SELECT n FROM edges) FROM edge;
--> 2 | 4 | 4
WITH c AS (SELECT NEXT VALUE FOR s AS n) SELECT a.n, b.n, (SELECT n FROM c) FROM c a, c b;
--> 0 | 0 | 0
WITH c AS (SELECT NEXT VALUE FOR s AS n) SELECT DISTINCT (SELECT n FROM c WHERE source > 0) FROM edge;
--> 1
-- One that reads the outer row is computed again for each.
SELECT (WITH c AS (SELECT e.target AS t) SELECT t + (SELECT MAX(t) FROM c) FROM c) FROM edge e;
--> 4
--> 6
--> 2
--> 8
WITH RECURSIVE reach(node) AS (VALUES (2) UNION SELECT target FROM reach JOIN edge ON source = node) SELECT * FROM reach;
--> 2
--> 3
--> 1
--> 4
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n WHERE i % 1000 = 0 LIMIT 2;
--> 1000
--> 2000
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) (SELECT i FROM n LIMIT 1) UNION ALL (SELECT i FROM n LIMIT 1 OFFSET 4);
--> 1
--> 5
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 100) SELECT SUM(i) FROM n;
--> 5050
-- Columns take the types that the recursion needs.
WITH RECURSIVE f(n, a, b) AS (SELECT 1, 0, 1 UNION ALL SELECT n + 1, b, a + b FROM f WHERE n < 80) SELECT MAX(b) FROM f;
--> 23416728348467685
WITH RECURSIVE g(x, path, parent) AS (SELECT 1, 'a', NULL UNION ALL SELECT x * 1.5, path || 'b', path FROM g WHERE x < 2) SELECT * FROM g;
--> 1 | a | NULL
--> 1.5 | ab | a
--> 2.25 | abb | ab
WITH RECURSIVE n(i) AS (SELECT 1 UNION SELECT 2 UNION SELECT i + 10 FROM n WHERE i < 10 UNION SELECT -i FROM n) SELECT COUNT(*) FROM n;
--> 16
SELECT (WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < target) SELECT SUM(i) FROM n) FROM edge;
--> 3
--> 6
--> 1
--> 10
CREATE VIEW depths AS WITH RECURSIVE d(node, depth) AS (
  SELECT 1, 0 UNION ALL SELECT target, depth + 1 FROM d, edge WHERE source = node AND depth < 2) SELECT * FROM d;
SELECT * FROM depths WHERE depth = 2;
--> 3 | 2
INSERT INTO edge WITH c AS (SELECT target + 10, source FROM edge) SELECT * FROM c UNION SELECT * FROM c;
--> count 4
WITH a AS (SELECT 1), a AS (SELECT 2) SELECT * FROM a;
--> error S0001 WITH names A twice
WITH a(x, y) AS (SELECT 1) SELECT * FROM a;
--> error 21000 A has 1 column(s), but 2 are named
WITH RECURSIVE a AS (SELECT * FROM a) SELECT * FROM a;
--> error S1000 only after the first operand
WITH RECURSIVE a(x) AS (SELECT 1 UNION SELECT p.x FROM a p, a q) SELECT * FROM a;
--> error S1000 only once
WITH RECURSIVE a(x) AS (SELECT 1 UNION SELECT (SELECT x FROM a)) SELECT * FROM a;
--> error S1000 not in a subquery
WITH RECURSIVE a(x) AS (SELECT 1 UNION SELECT x, x FROM a) SELECT * FROM a;
--> error 21000 differ in their number of columns
