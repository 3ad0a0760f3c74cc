CREATE TABLE t(id INTEGER PRIMARY KEY, n INTEGER, s VARCHAR(9), day DATE);
INSERT INTO t VALUES (1, 0, '50%', '2020-01-31'), (2, 5, 'a_b', '2020-02-29'), (3, NULL, NULL, NULL);
CALL 1 + 1;
--> 2
SELECT NULL AND FALSE, NULL OR TRUE, NULL AND TRUE, NOT NULL, 1 IN (2, NULL), 1 IN (1, NULL), 1 NOT BETWEEN 2 AND NULL;
--> false | true | NULL | NULL | NULL | true | true
SELECT id FROM t WHERE n IS DISTINCT FROM 0 ORDER BY id;
--> 2
--> 3
SELECT COALESCE(n, 1.5), IFNULL(s, 'none'), NVL(n, id), NULLIF(id, 3), CASEWHEN(n = 0, 'y', 'n'), CONVERT(id, VARCHAR) FROM t WHERE id = 3;
--> 1.5 | none | 3 | NULL | n | 3
SELECT s + id, s || NULL, X'01' || X'ff' FROM t WHERE id = 2;
--> a_b2 | NULL | 01ff

-- What is not reached raises no error.
SELECT id FROM t WHERE n <> 0 AND 10 / n = 2;
--> 2
SELECT COUNT(*) FROM t WHERE n = 0 OR 10 / n = 2;
--> 2
SELECT CASE WHEN id > 0 THEN id ELSE 1 / 0 END, COALESCE(id, CAST('x' AS INTEGER)) FROM t WHERE id = 1;
--> 1 | 1
SELECT 1 / 0 FROM t WHERE id = 9;
SELECT 10 / n FROM t;
--> error 22012

SELECT id FROM t WHERE s LIKE '%!%' ESCAPE '!';
--> 1
SELECT 'abc' LIKE 'a_c', 'abc' LIKE 'ab%bc', 'abc' LIKE 'A%', '' LIKE '%%', CAST('abc' AS VARCHAR_IGNORECASE) LIKE '%B_', 12 LIKE '1%';
--> true | false | false | true | true | true
SELECT 'a' LIKE 'a' ESCAPE 'xy';
--> error 22019
SELECT 'a' LIKE 'a' ESCAPE NULL;
--> NULL

SELECT day + INTERVAL '1' MONTH, INTERVAL '1' YEAR + day, day - INTERVAL '2' MONTH FROM t WHERE id = 1;
--> 2020-02-29 | 2021-01-31 | 2019-11-30
SELECT id FROM t WHERE day + INTERVAL '1' DAY = '2020-03-01';
--> 2
SELECT id FROM t WHERE day IN ('2020-01-31', TIMESTAMP '2020-02-29 12:00:00');
--> 1
CREATE INDEX t_day ON t(day);
SELECT id FROM t WHERE day < TIMESTAMP '2020-01-31 00:00:01';
--> 1
SELECT id FROM t WHERE TIMESTAMP '2020-01-31 00:00:01' <= day;
--> 2
SELECT id FROM t WHERE day = TIMESTAMP '2020-01-31 00:00:01';
SELECT MIN(day), (SELECT MIN(day) FROM t), (SELECT MAX(day) FROM t) FROM t;
--> 2020-01-31 | 2020-01-31 | 2020-02-29
SELECT INTERVAL '1' MONTH;
--> error S1000 can only be added

SELECT dya FROM t;
--> error S0022 Did you mean DAY?
SELECT COALESC(n, 1) FROM t;
--> error 37000 Did you mean COALESCE?
SELECT id FROM t WHERE day = 1;
--> error 37000 DATE cannot be compared with INTEGER
SELECT id FROM t WHERE s;
--> error S1000 A condition is needed
INSERT INTO t(id, day) VALUES (9, TRUE);
--> error 22003 for column DAY
