-- Where text meets a number, as HSQLDB 1.8 decides it.
CREATE TABLE t(id INTEGER, s VARCHAR(9));
INSERT INTO t VALUES (9, '09'), (10, '9'), (11, 'nine'), (NULL, NULL);
SELECT id FROM t WHERE s = 9;
--> 10
SELECT id FROM t WHERE 9 = s OR s = -1;
--> 10
SELECT id FROM t WHERE s IN (9, 10);
--> 10
SELECT id FROM t WHERE s BETWEEN 1 AND 95;
--> 10
SELECT s FROM t WHERE id = '09';
--> 09
SELECT COALESCE(s, 0), COALESCE(id, '0') + 1, CASE WHEN id = 9 THEN 1 ELSE 'no' END FROM t ORDER BY id;
--> 0 | 1 | no
--> 09 | 10 | 1
--> 9 | 11 | no
--> nine | 12 | no
SELECT s FROM t WHERE id < 11 UNION SELECT id FROM t WHERE id < 11 ORDER BY 1;
--> 09
--> 10
--> 9
