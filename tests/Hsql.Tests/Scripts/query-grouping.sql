CREATE TABLE t(g VARCHAR_IGNORECASE(5), i INTEGER, b BIGINT, d DECIMAL(9,2), f DOUBLE, ok BOOLEAN);
SELECT COUNT(*), COUNT(i), SUM(i), AVG(d), MIN(g), EVERY(ok), VAR_POP(f) FROM t;
--> 0 | 0 | NULL | NULL | NULL | NULL | NULL
SELECT g, COUNT(*) FROM t GROUP BY g;
INSERT INTO t VALUES ('a', 2147483647, 9223372036854775807, 1.5, 1, TRUE), ('A', 2147483647, 9223372036854775807, 1.50, 3, FALSE);
INSERT INTO t VALUES (NULL, -3, 1, 2, NULL, NULL), (NULL, -4, 2, 0.25, 5, TRUE);
SELECT g, SUM(i), AVG(i), SUM(b), AVG(b), SUM(d), AVG(d), AVG(f) FROM t GROUP BY g ORDER BY g;
--> NULL | -7 | -3 | 3 | 1 | 2.25 | 1.12 | 5.0
--> a | 4294967294 | 2147483647 | 18446744073709551614 | 9223372036854775807 | 3.00 | 1.50 | 2.0
SELECT COUNT(DISTINCT g), COUNT(DISTINCT d), SUM(DISTINCT i), EVERY(ok), SOME(ok), EVERY(i <> 0) FROM t;
--> 1 | 3 | 2147483640 | false | true | true
SELECT VAR_SAMP(f), STDDEV_SAMP(f), VAR_POP(i), STDDEV_POP(f) FROM t WHERE g = 'a';
--> 2.0 | 1.4142135623730951 | 0.0 | 1.0
SELECT VAR_SAMP(f) FROM t WHERE i = -4;
--> NULL

-- Keys can be expressions, aliases and positions. A column wins over an alias.
SELECT i / 10 + 1, COUNT(*) FROM t WHERE i < 0 GROUP BY i / 10;
--> 1 | 2
SELECT i < 0 AS negative, COUNT(*) AS n FROM t GROUP BY negative HAVING n > 1 ORDER BY negative;
--> false | 2
--> true | 2
SELECT ok, COUNT(*) FROM t GROUP BY 1 ORDER BY COUNT(*) DESC, 1 LIMIT 1;
--> true | 2
SELECT b AS i FROM t WHERE i = -3;
--> 1
SELECT 1 FROM t HAVING COUNT(*) = 4;
--> 1
SELECT COUNT(*) FROM t GROUP BY g HAVING CAST(g AS VARCHAR) = 'a';
--> 2

SELECT i, COUNT(*) FROM t;
--> error 37000 T.I must be in GROUP BY
SELECT g FROM t GROUP BY g ORDER BY i;
--> error 37000 T.I must be in GROUP BY
SELECT i FROM t WHERE COUNT(*) > 1;
--> error S1000 not allowed in WHERE
SELECT COUNT(*) AS n FROM t WHERE n > 1;
--> error S1000 not allowed in WHERE
SELECT SUM(COUNT(*)) FROM t;
--> error S1000 another aggregate
SELECT SUM(g) FROM t;
--> error 37000 needs numbers
