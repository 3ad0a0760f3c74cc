CREATE TABLE parent(id INTEGER PRIMARY KEY, name VARCHAR(9));
CREATE TABLE strict(id INTEGER, p INTEGER REFERENCES parent);
CREATE TABLE follows(id INTEGER PRIMARY KEY, p INTEGER REFERENCES parent ON DELETE CASCADE ON UPDATE CASCADE);
CREATE TABLE grandchild(f INTEGER REFERENCES follows ON DELETE CASCADE);
CREATE TABLE forgets(id INTEGER, p INTEGER REFERENCES parent ON DELETE SET NULL ON UPDATE SET NULL);
CREATE TABLE resets(id INTEGER, p INTEGER DEFAULT 0 REFERENCES parent ON DELETE SET DEFAULT ON UPDATE SET DEFAULT);
INSERT INTO parent VALUES (0, 'zero'), (1, 'one'), (2, 'two'), (3, 'three');
INSERT INTO strict VALUES (1, 3), (2, NULL);
INSERT INTO follows VALUES (1, 1), (2, 2);
INSERT INTO grandchild VALUES (1), (2);
INSERT INTO forgets VALUES (1, 1), (2, 2);
INSERT INTO resets VALUES (1, 1), (2, 2);
INSERT INTO strict VALUES (3, 9);
--> error 23000 PARENT has no row with (ID) = (9)
UPDATE strict SET p = 9;
--> error 23000 has no row
DELETE FROM parent;
--> error 23000 still refers
UPDATE parent SET id = 9 WHERE id = 3;
--> error 23000 still refers
SELECT COUNT(*) FROM grandchild;
--> 2
DELETE FROM parent WHERE id = 1;
--> count 1
UPDATE parent SET id = 20 WHERE id = 2;
--> count 1
SELECT * FROM follows;
--> 2 | 20
SELECT * FROM grandchild;
--> 2
SELECT * FROM forgets ORDER BY id;
--> 1 | NULL
--> 2 | NULL
SELECT * FROM resets ORDER BY id;
--> 1 | 0
--> 2 | 0
DELETE FROM parent WHERE id = 0;
--> error 23000 RESETS

-- A table that refers to itself.
CREATE TABLE node(id INTEGER PRIMARY KEY, up INTEGER REFERENCES node ON UPDATE CASCADE ON DELETE CASCADE);
INSERT INTO node VALUES (3, 2), (2, 1), (1, 1);
UPDATE node SET id = id + 1;
SELECT * FROM node ORDER BY id;
--> 2 | 2
--> 3 | 2
--> 4 | 3
UPDATE node SET id = id + 1, up = up + 1;
SELECT * FROM node ORDER BY id;
--> 3 | 3
--> 4 | 3
--> 5 | 4
DELETE FROM node WHERE id = 3;
--> count 1
SELECT COUNT(*) FROM node;
--> 0

-- NO ACTION lets another row take the key over; RESTRICT does not.
CREATE TABLE seat(n INTEGER PRIMARY KEY);
CREATE TABLE lenient(n INTEGER REFERENCES seat);
INSERT INTO seat VALUES (1), (2);
INSERT INTO lenient VALUES (1);
UPDATE seat SET n = 3 - n;
--> count 2
CREATE TABLE firm(n INTEGER REFERENCES seat ON UPDATE RESTRICT);
INSERT INTO firm VALUES (1);
UPDATE seat SET n = 3 - n;
--> error 23000 FIRM

-- Several columns, named in another order than the parent's key.
CREATE TABLE pair(a INTEGER, b VARCHAR(3), UNIQUE (a, b));
CREATE TABLE uses(y VARCHAR(3), x BIGINT, FOREIGN KEY (y, x) REFERENCES pair(b, a) ON UPDATE CASCADE);
INSERT INTO pair VALUES (1, 'a');
INSERT INTO uses VALUES ('a', 1), ('z', NULL);
INSERT INTO uses VALUES ('a', 2);
--> error 23000
UPDATE pair SET a = 5, b = 'e';
SELECT * FROM uses ORDER BY y;
--> e | 5
--> z | NULL

CREATE TABLE wrong(x VARCHAR(3) REFERENCES parent);
--> error S0021 refers to ID
CREATE TABLE wrong(x VARCHAR(9) REFERENCES parent(name));
--> error S0011 no primary or unique key on (NAME)
CREATE TABLE wrong(x INTEGER REFERENCES parnet);
--> error S0002 Did you mean PARENT?
SELECT * FROM wrong;
--> error S0002
ALTER TABLE strict ADD FOREIGN KEY (p) REFERENCES parent;
--> error S0011 already exists
ALTER TABLE strict ADD CONSTRAINT elsewhere.c UNIQUE (p);
--> error 3F000
CREATE TABLE late(p INTEGER);
INSERT INTO late VALUES (77);
ALTER TABLE late ADD FOREIGN KEY (p) REFERENCES parent;
--> error 23000 (77)

-- Rows written without referential integrity stay, also across a reopen.
SET REFERENTIAL_INTEGRITY FALSE;
INSERT INTO strict VALUES (4, 99);
SET REFERENTIAL_INTEGRITY TRUE;

DROP TABLE seat;
--> error 23000 CASCADE
DROP TABLE seat CASCADE;
INSERT INTO firm VALUES (8);
--> count 1
