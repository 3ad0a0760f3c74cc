CREATE TABLE t(id INT PRIMARY KEY, g INT, big BIGINT, whole DECIMAL(9), price DECIMAL(9,2));
INSERT INTO t VALUES (1, 1, 3, 3, 1), (2, 1, 4, 4, 1), (3, 2, 4, 4, 0);
SELECT id, x FROM t, LATERAL (SELECT id * 2 AS x) d WHERE x > 2 AND id < 3;
--> 2 | 4
SELECT t.id, n.id FROM t LEFT JOIN LATERAL (SELECT id FROM t u WHERE u.id > t.id ORDER BY id LIMIT 1) n ON n.id < 3;
--> 1 | 2
--> 2 | NULL
--> 3 | NULL
SELECT t.id, c FROM t CROSS JOIN LATERAL (SELECT COUNT(*) AS c FROM t u WHERE u.g = t.g) d ORDER BY 1;
--> 1 | 2
--> 2 | 2
--> 3 | 1
SELECT a.id, b.id, s FROM t a, t b JOIN LATERAL (VALUES (a.id + b.id)) v(s) ON s = 6;
--> 3 | 3 | 6
SELECT (SELECT MAX(y) FROM t a, LATERAL (SELECT a.id + o.id AS x) p, LATERAL (SELECT x * a.g AS y) q) FROM t o;
--> 8
--> 10
--> 12
SELECT * FROM t RIGHT JOIN LATERAL (SELECT t.id) d ON TRUE;
--> error S1000 cannot read its left side
SELECT * FROM t, (SELECT t.id) d;
--> error S0022 not found
-- A quotient of whole numbers truncates, also through SUM and views.
CREATE VIEW totals(big, whole, price) AS SELECT SUM(big), SUM(whole), SUM(price) FROM t;
SELECT big / 3, whole / 3, price / 3, (big + 0) / 4 FROM public.totals;
--> 3 | 3 | 0.67 | 2
SELECT AVG(big), AVG(whole), SUM(big + 1) / 3 FROM t;
--> 3 | 3 | 4
SELECT public.totals.big FROM totals;
--> 11
-- A sequence numbers the rows that are returned, in their order, once for each mention.
CREATE SEQUENCE s;
SELECT NEXT VALUE FOR s, id, NEXT VALUE FOR s + 100 * g FROM t ORDER BY big DESC, id DESC LIMIT 2;
--> 0 | 3 | 201
--> 2 | 2 | 103
SELECT * FROM (SELECT NEXT VALUE FOR s FROM t) LIMIT 1 OFFSET 1;
--> 4
SELECT n, n FROM (SELECT NEXT VALUE FOR s AS n FROM t) WHERE n > 6;
--> 7 | 7
SELECT NEXT VALUE FOR s BETWEEN 8 AND 8, CASE WHEN 1 = 0 THEN NEXT VALUE FOR s END, NEXT VALUE FOR s;
--> true | NULL | 9
