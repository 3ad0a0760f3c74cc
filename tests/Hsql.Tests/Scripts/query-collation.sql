SET DATABASE COLLATION "German";
CREATE TABLE t(s VARCHAR(5), n INT);
INSERT INTO t VALUES ('B', 1), ('a', 2), ('c', 3);
-- Literals and computed text order as columns do.
SELECT 'a' < 'B', 'a' || '' < UPPER('b'), GREATEST('a', 'B'), ('a', 2) < ('B', 1), 'B' BETWEEN 'a' AND 'c';
--> true | true | B | true | true
SELECT s || '' FROM t ORDER BY 1;
--> a
--> B
--> c
SELECT MIN(TRIM(s)), MIN(CAST(s AS CHAR(1))), MIN(COALESCE(s, 'x')), STRING_AGG(s, '' ORDER BY s || '') FROM t;
--> a | a | a | aBc
SELECT MIN(x), MIN(y) FROM (SELECT STRING_AGG(s, '') AS x, LAG('x', 9, MAX(s)) OVER () AS y FROM t GROUP BY n);
--> a | a
SELECT CAST('B' AS CHAR(1)) UNION SELECT 'a' ORDER BY 1;
--> a
--> B
