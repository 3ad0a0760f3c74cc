CREATE TABLE l(k INTEGER, a VARCHAR(5));
CREATE TABLE r(k BIGINT, b VARCHAR(5));
INSERT INTO l VALUES (1, 'l1'), (2, 'l2'), (NULL, 'ln');
INSERT INTO r VALUES (2, 'r2'), (3, 'r3'), (NULL, 'rn');
SELECT * FROM l NATURAL JOIN r;
--> 2 | l2 | r2
SELECT * FROM l LEFT JOIN r USING (k);
--> 1 | l1 | NULL
--> 2 | l2 | r2
--> NULL | ln | NULL
SELECT * FROM l RIGHT JOIN r USING (k) ORDER BY b;
--> 2 | l2 | r2
--> 3 | NULL | r3
--> NULL | NULL | rn
SELECT k, l.k, r.k FROM l FULL JOIN r USING (k) WHERE k IS NOT NULL ORDER BY k;
--> 1 | 1 | NULL
--> 2 | 2 | 2
--> 3 | NULL | 3
SELECT l.a, r.b, x.a FROM l LEFT JOIN (r JOIN l x ON x.k = r.k - 1) ON l.k = r.k ORDER BY 1;
--> l1 | NULL | NULL
--> l2 | r2 | l1
--> ln | NULL | NULL

-- A condition in ON limits the matches; in WHERE it limits the result.
SELECT COUNT(*), COUNT(b) FROM l LEFT JOIN r ON l.k = r.k AND l.k = 1;
--> 3 | 0
SELECT a FROM l LEFT JOIN r ON l.k = r.k WHERE r.b IS NULL ORDER BY a;
--> l1
--> ln
SELECT COUNT(*) FROM l FULL JOIN r ON FALSE;
--> 6

-- Keys of different types and collations.
SELECT c1 FROM (VALUES (1.0), (2.50), (2.00)) JOIN l ON k = c1 ORDER BY 1;
--> 1.0
--> 2.00
SELECT b FROM (VALUES (2E0)) v(x) JOIN r ON k = x;
--> r2
SELECT k FROM l JOIN (SELECT CAST('L2' AS VARCHAR_IGNORECASE) AS t) ON a = t;
--> 2
SELECT k FROM l JOIN (SELECT CAST('l1  ' AS CHAR(4)) AS t) ON t = a;
--> 1

SELECT k FROM l, r;
--> error S0022 ambiguous
SELECT * FROM l JOIN r USING (a);
--> error S0022 not on the right
SELECT l.k FROM l x;
--> error S0022 No table L
SELECT public.l.a FROM l WHERE k = 1;
--> l1
SELECT * FROM l x(only_one);
--> error 21000
