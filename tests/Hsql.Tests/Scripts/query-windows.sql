CREATE TABLE t(id INT PRIMARY KEY, g VARCHAR(1), v INT, day DATE, price DECIMAL(9,2));
INSERT INTO t VALUES (1, 'a', 10, '2024-01-01', 1.5), (2, 'a', 10, '2024-01-02', 2.25), (3, 'a', 30, '2024-02-01', 3),
  (4, 'b', NULL, '2024-02-02', NULL), (5, 'b', 50, NULL, 5);
SELECT ROW_NUMBER() OVER (w ORDER BY v, id), RANK() OVER o, DENSE_RANK() OVER o, PERCENT_RANK() OVER o, NTILE(2) OVER (ORDER BY id)
FROM t WINDOW w AS (PARTITION BY g), o AS (w ORDER BY v) ORDER BY id;
--> 1 | 1 | 1 | 0.0 | 1
--> 2 | 1 | 1 | 0.0 | 1
--> 3 | 3 | 2 | 1.0 | 1
--> 1 | 1 | 1 | 0.0 | 2
--> 2 | 2 | 2 | 1.0 | 2
SELECT CUME_DIST() OVER (ORDER BY v), LAG(v, 2, -1) OVER w, LEAD(g) OVER w, NTH_VALUE(id, 2) OVER w
FROM t WINDOW w AS (ORDER BY id) ORDER BY id LIMIT 3;
--> 0.6 | -1 | a | NULL
--> 0.6 | -1 | a | 2
--> 0.8 | 10 | b | 2
SELECT COUNT(*) OVER (ORDER BY day RANGE INTERVAL '1' DAY PRECEDING),
  COUNT(*) OVER (ORDER BY day DESC RANGE BETWEEN CURRENT ROW AND INTERVAL '1' MONTH FOLLOWING),
  SUM(price) OVER (ORDER BY price RANGE BETWEEN 0.75 PRECEDING AND 0.75 FOLLOWING)
FROM t ORDER BY id;
--> 1 | 1 | 3.75
--> 2 | 2 | 6.75
--> 1 | 3 | 5.25
--> 2 | 3 | NULL
--> 1 | 1 | 5
SELECT VAR_POP(v) OVER w, AVG(v) OVER w, STRING_AGG(g, '') OVER w, COUNT(DISTINCT v) OVER w, STRING_AGG(id, '' ORDER BY id DESC) OVER w
FROM t WINDOW w AS (ORDER BY id ROWS 1 PRECEDING) ORDER BY id;
--> 0.0 | 10 | a | 1 | 1
--> 0.0 | 10 | aa | 1 | 21
--> 100.0 | 20 | aa | 2 | 32
--> 0.0 | 30 | ab | 1 | 43
--> 0.0 | 50 | bb | 1 | 54
SELECT STRING_AGG(id, '') OVER (ORDER BY v GROUPS BETWEEN 1 PRECEDING AND 1 FOLLOWING EXCLUDE TIES) FROM t WHERE g = 'a' ORDER BY id;
--> 13
--> 23
--> 123
SELECT g, SUM(COUNT(*)) OVER (ORDER BY g), RANK() OVER (ORDER BY MAX(v) DESC) AS r FROM t GROUP BY g ORDER BY r;
--> b | 5 | 1
--> a | 3 | 2
SELECT DISTINCT COUNT(*) OVER () FROM t;
--> 5
SELECT id FROM t ORDER BY ROW_NUMBER() OVER (ORDER BY id DESC) LIMIT 1;
--> 5
SELECT (SELECT MAX(n) FROM (SELECT COUNT(*) OVER (ORDER BY id ROWS o.id PRECEDING) AS n FROM t)) FROM t o WHERE id < 3;
--> 2
--> 3
SELECT id FROM t WHERE RANK() OVER () = 1;
--> error S1000 not allowed in WHERE
SELECT RANK() OVER () AS r FROM t WHERE r = 1;
--> error S1000 not allowed in WHERE
SELECT RANK() OVER () FROM t GROUP BY 1;
--> error S1000 not allowed in GROUP BY
SELECT SUM(RANK() OVER ()) FROM t;
--> error S1000 cannot contain a window function
SELECT SUM(RANK() OVER ()) OVER () FROM t;
--> error S1000 cannot contain another
SELECT SUM(v) OVER () FROM t GROUP BY g;
--> error 37000 must be in GROUP BY
SELECT RANK() FROM t;
--> error S1000 needs OVER
SELECT ROWNUMBER() OVER () FROM t;
--> error 37000 ROW_NUMBER
SELECT RANK() OVER wnd FROM t WINDOW wind AS ();
--> error S1000 Window WND not found
SELECT RANK() OVER (w ORDER BY v) FROM t WINDOW w AS (ORDER BY id);
--> error S1000 cannot replace its ORDER BY
SELECT SUM(v) OVER (ORDER BY g RANGE 1 PRECEDING) FROM t;
--> error 37000 RANGE with an offset needs
SELECT SUM(v) OVER (ORDER BY day RANGE 1 PRECEDING) FROM t;
--> error 37000 cannot have an offset of type INTEGER
SELECT SUM(v) OVER (ROWS id PRECEDING) FROM t;
--> error S1000 cannot change from row to row
SELECT SUM(v) OVER (ROWS -1 PRECEDING) FROM t;
--> error 37000 cannot be NULL or negative
SELECT SUM(v) OVER (ROWS BETWEEN 1 FOLLOWING AND CURRENT ROW) FROM t;
--> error S1000 A frame cannot run from 1 FOLLOWING to CURRENT ROW
SELECT NTILE(0) OVER () FROM t;
--> error 37000 NTILE needs a number above 0
