CREATE TABLE word(id INTEGER PRIMARY KEY, w VARCHAR(9) UNIQUE);
INSERT INTO word VALUES (1, 'zebra'), (2, 'Äpfel'), (3, 'apple'), (4, 'Banana');
SELECT w FROM word ORDER BY w;
--> Banana
--> apple
--> zebra
--> Äpfel
SET MAXROWS 2;
SELECT id FROM word WHERE id <= (SELECT COUNT(*) FROM word) ORDER BY id DESC;
--> 4
--> 3
SELECT id INTO all_ids FROM word;
--> count 4
SET MAXROWS 0;

SET IGNORECASE TRUE;
CREATE TABLE loose(w VARCHAR(9));
SET IGNORECASE FALSE;
CREATE TABLE exact(w VARCHAR(9));
INSERT INTO loose VALUES ('a');
INSERT INTO exact VALUES ('a');
SELECT (SELECT COUNT(*) FROM loose WHERE w = 'A'), (SELECT COUNT(*) FROM exact WHERE w = 'A');
--> 1 | 0

SET DATABASE COLLATION "Germna";
--> error 37000 German
SET DATABASE COLLATION "German";
SELECT w FROM word WHERE w < 'c' ORDER BY w;
--> Äpfel
--> apple
--> Banana
SELECT MAX(w || '!'), 'a' < 'B', 'a' = 'A' FROM word;
--> zebra! | true | false
SELECT COUNT(*) FROM loose WHERE w = 'A';
--> 1
SET DATABASE COLLATION "Swedish";
SELECT MAX(w) FROM word;
--> Äpfel

CREATE ALIAS root FOR "java.lang.Math.sqrt";
CALL root(9);
--> 3.0
CREATE ALIAS IF NOT EXISTS root FOR "java.lang.Math.exp";
CREATE ALIAS cube_root IF NOT EXISTS FOR "java.lang.Math.cbrt";
SELECT root(9), cube_root(8);
--> 3.0 | 2.0

CREATE TEMP TABLE brief(i INTEGER PRIMARY KEY);
CREATE GLOBAL TEMPORARY TABLE lasting(id IDENTITY, i INTEGER) ON COMMIT PRESERVE ROWS;
CREATE TABLE mixed(i INTEGER REFERENCES brief);
--> error S0011
START TRANSACTION;
INSERT INTO brief VALUES (1), (2);
UPDATE brief SET i = i + 1;
INSERT INTO lasting(i) SELECT i FROM brief;
COMMIT;
SELECT (SELECT COUNT(*) FROM brief), SUM(i) FROM lasting;
--> 0 | 5
START TRANSACTION;
DELETE FROM lasting;
ROLLBACK;
ALTER TABLE lasting ADD j INTEGER DEFAULT 7;
CREATE UNIQUE INDEX lasting_j ON lasting(j);
--> error 23000
CREATE UNIQUE INDEX lasting_i ON lasting(i);
INSERT INTO lasting(i) VALUES (4);
SELECT * FROM lasting WHERE i >= 3 ORDER BY i;
--> 1 | 3 | 7
--> 2 | 4 | 7
