CREATE TABLE t(id INTEGER PRIMARY KEY, g INTEGER, n INTEGER);
INSERT INTO t VALUES (1, 1, 10), (2, 1, 20), (3, 2, 30), (4, 2, NULL);
SELECT id FROM t WHERE n > ALL (SELECT n FROM t WHERE g = 1);
--> 3
SELECT id FROM t WHERE n < ANY (SELECT n FROM t) ORDER BY id;
--> 1
--> 2
SELECT 40 > ALL (SELECT n FROM t), 5 > ALL (SELECT n FROM t), NULL > ALL (SELECT n FROM t WHERE g = 9);
--> NULL | false | true
SELECT 10 = ALL (SELECT n FROM t WHERE id = 1), 10 <> ANY (SELECT n FROM t WHERE g = 1), NULL IN (SELECT n FROM t WHERE g = 9);
--> true | true | false
SELECT id FROM t WHERE id NOT IN (SELECT n FROM t);
SELECT 10.0 IN (SELECT n FROM t), 2E1 IN (SELECT n FROM t), '30' IN (SELECT n FROM t);
--> true | true | true
SELECT id, (SELECT MAX(n) FROM t x WHERE x.g = t.g AND x.id <> t.id) FROM t ORDER BY id;
--> 1 | 20
--> 2 | 10
--> 3 | NULL
--> 4 | 30

-- Outer values reach through derived tables and several levels, and come from groups.
SELECT (SELECT y FROM (SELECT (SELECT t.id * 2) AS y)) FROM t WHERE id = 3;
--> 6
SELECT g, (SELECT COUNT(*) FROM t x WHERE x.g <= t.g) FROM t GROUP BY g ORDER BY g;
--> 1 | 2
--> 2 | 4
SELECT g, (SELECT id FROM t x WHERE x.n = MAX(t.n)) FROM t GROUP BY g ORDER BY g;
--> 1 | 2
--> 2 | 3
SELECT g, (SELECT t.n) FROM t GROUP BY g;
--> error 37000 T.N must be in GROUP BY
SELECT (SELECT n FROM t x ORDER BY id LIMIT 1 OFFSET t.id) FROM t WHERE id = 2;
--> 30

SELECT (SELECT n FROM t);
--> error 21000 more than one row
SELECT (SELECT id, n FROM t);
--> error 21000 one column
SELECT CASE WHEN id > 0 THEN id ELSE (SELECT n FROM t) END FROM t WHERE id = 1;
--> 1

-- A cached plan does not keep a subquery's result from an earlier run.
SELECT id FROM t WHERE n IN (SELECT MAX(n) FROM t);
--> 3
UPDATE t SET n = (SELECT SUM(n) FROM t) WHERE g = (SELECT MAX(g) FROM t) AND n IS NULL;
--> count 1
SELECT id FROM t WHERE n IN (SELECT MAX(n) FROM t);
--> 4
