CREATE TABLE t(a INT, b INT, s VARCHAR(5), PRIMARY KEY (a, b));
INSERT INTO t VALUES (1, 1, 'x'), (1, 2, 'y'), (2, 1, 'x'), (2, 2, NULL);
SELECT (1, NULL) = (2, 1), (1, NULL) = (1, 1), (1, NULL) < (2, 1), (1, 2, 3) >= (1, 2, 3), (1, NULL) IS DISTINCT FROM (1, NULL);
--> false | NULL | true | true | false
CREATE VIEW nulls AS SELECT (1, NULL) IS NULL AS p, (1, NULL) IS NOT NULL AS q, NOT (1, NULL) IS NULL AS r, (NULL, NULL) IS NULL AS s;
SELECT * FROM nulls;
--> false | false | true | true
SELECT a, b FROM t WHERE (a, b) BETWEEN (1, 2) AND (2, 1);
--> 1 | 2
--> 2 | 1
SELECT a, b FROM t WHERE (a, s) = (SELECT MAX(u.a), MIN(u.s) FROM t u WHERE u.b = t.b);
--> 2 | 1
SELECT (1, 2) = (SELECT a, b FROM t WHERE a = 9), (SELECT 1, 2) < (SELECT 1, 3);
--> NULL | true
SELECT (2, 'z') IN (SELECT a, s FROM t), (3, 'z') NOT IN (SELECT a, s FROM t), (2, 2) >= ALL (SELECT a, b FROM t);
--> NULL | true | true
EXPLAIN PLAN FOR SELECT s FROM t WHERE (a, b) = (1, 2);
--> Project T.S
-->   Seek T [S] using primary key: A = 1 AND B = 2
SELECT (1, 2) = (1, 2, 3);
--> error 21000 differ in their number of columns
SELECT (1, 2) IN (SELECT a FROM t);
--> error 21000 differ in their number of columns
SELECT (1, 2) = (SELECT a, b FROM t);
--> error 21000 more than one row
SELECT (1, 2) + 1;
--> error S1000 stands where one value is needed
SELECT COUNT(*) FILTER (WHERE b = 1), SUM(6 / (a - 1)) FILTER (WHERE a > 1), COUNT(DISTINCT s) FILTER (WHERE a = 2), COUNT(*) FROM t;
--> 2 | 12 | 1 | 4
SELECT STRING_AGG(s, '; ' ORDER BY s DESC), GROUP_CONCAT(DISTINCT s), STRING_AGG(b, '') WITHIN GROUP (ORDER BY b DESC) FROM t;
--> y; x; x | x,y | 2211
SELECT a, GROUP_CONCAT(s ORDER BY b DESC), GROUP_CONCAT(s) FILTER (WHERE b > 5) FROM t GROUP BY a;
--> 1 | y,x | NULL
--> 2 | x | NULL
SELECT SUM(INTERVAL '1' HOUR * a) = INTERVAL '6' HOUR, AVG(INTERVAL '1' HOUR * a) = INTERVAL '90' MINUTE FROM t;
--> true | true
SELECT STRING_AGG(s, s) FROM t;
--> error S1000 The separator of STRING_AGG cannot change
SELECT ABS(a) FILTER (WHERE b = 1) FROM t;
--> error S1000 FILTER needs an aggregate
EXPLAIN PLAN FOR SELECT a FROM t WHERE EXISTS (SELECT * FROM t u WHERE u.s = t.s);
--> Project T.A
-->   Hash join (semi) on T.S = U.S
-->     Seek T [A, S] using primary key
-->     Scan T [S]
EXPLAIN PLAN FOR SELECT a FROM t WHERE s IS NULL OR EXISTS (SELECT * FROM t u WHERE u.s = t.s);
--> Project T.A
-->   Filter T.S IS NULL OR EXISTS (subquery 1)
-->     Seek T [A, S] using primary key
--> Subquery 1, run for each row
-->   Project
-->     Filter U.S = T.S
-->       Hash lookup on T.S = U.S
-->         Scan T [S]
