-- Statements that differ only in their literals share a plan, and must still give their own answers.
CREATE TABLE t(id INTEGER PRIMARY KEY, s VARCHAR(9), d DECIMAL);
INSERT INTO t VALUES (1, NULL, NULL);
INSERT INTO t VALUES (2, 'b', 2.50);
INSERT INTO t VALUES (-3, NULL, -3);
INSERT INTO t VALUES ('4', 4, '4.0');
INSERT INTO t VALUES (-2147483648, 'min', 100000000000000000000);
SELECT s FROM t WHERE id = 2;
--> b
SELECT s FROM t WHERE id = 4;
--> 4
SELECT s FROM t WHERE id = 2.0;
--> b
SELECT s FROM t WHERE id = 2.5;
SELECT s FROM t WHERE id = '2';
--> b
SELECT s FROM t WHERE id = 5000000000;
SELECT id, s FROM t WHERE id > 0 ORDER BY 1 LIMIT 1;
--> 1 | NULL
SELECT id, s FROM t WHERE id > 1 ORDER BY 2 LIMIT 2;
--> 4 | 4
--> 2 | b
SELECT id FROM t WHERE CAST(s AS VARCHAR(1)) = 'm';
--> -2147483648
SELECT id FROM t WHERE CAST(s AS VARCHAR(2)) = 'm';
SELECT COUNT(*) FROM t WHERE id NOT IN (1, 2);
--> 3
SELECT COUNT(*) FROM t WHERE id NOT IN (1, NULL);
--> 0
SELECT COUNT(*) FROM t WHERE 7 / 2 = 3;
--> 5
SELECT COUNT(*) FROM t WHERE 7.0 / 2 = 3;
--> 0
VALUES (1), (2);
--> 1
--> 2
VALUES ('a'), (NULL);
--> a
--> NULL
VALUES (NULL), (1.5);
--> NULL
--> 1.5

-- An error points into the text that was sent.
SELECT nope FROM t WHERE id = 1;
--> error S0022 column 8
SELECT   nope FROM t WHERE id = 1;
--> error S0022 column 10

-- A plan does not outlive its table.
DROP TABLE t;
SELECT s FROM t WHERE id = 2;
--> error S0002
CREATE TABLE t(s INTEGER, id VARCHAR(3));
INSERT INTO t VALUES (7, '2');
SELECT s FROM t WHERE id = 2;
--> 7

-- Without semicolons, each statement still runs before the next is parsed.
CREATE TABLE u(i INTEGER) INSERT INTO u VALUES (1) INSERT INTO u VALUES (2) INSERT INTO u VALUES (;
--> error 37000
INSERT INTO u VALUES (3); SELECT 'unclosed;
--> error 37000
SELECT SUM(i) FROM u;
--> 6
