CREATE TABLE item(id INTEGER PRIMARY KEY, code VARCHAR(5) UNIQUE, price DECIMAL(9,2) NOT NULL CONSTRAINT positive CHECK (price > 0), note VARCHAR);
INSERT INTO item VALUES (1, 'a', 1.50, NULL), (2, 'b', 2.50, NULL), (3, NULL, 1, NULL), (4, NULL, 1, NULL);
--> count 4
INSERT INTO item VALUES (1, 'c', 1, NULL);
--> error 23000 (ID) = (1) violates primary key
INSERT INTO item VALUES (5, 'a', 1, NULL);
--> error 23000 (CODE) = ('a')
INSERT INTO item VALUES (5, 'e', NULL, NULL);
--> error 23000 ITEM.PRICE cannot be NULL
INSERT INTO item VALUES (NULL, 'e', 1, NULL);
--> error 23000 ITEM.ID cannot be NULL
INSERT INTO item VALUES (5, 'e', -1, NULL);
--> error 23000 POSITIVE
INSERT INTO item VALUES (5000000000, 'e', 1, NULL);
--> error 22003 ITEM.ID

-- A failed statement changes nothing.
INSERT INTO item VALUES (5, 'e', 1, NULL), (6, 'f', 1, NULL), (5, 'g', 1, NULL);
--> error 23000
UPDATE item SET price = price - 1, note = 'cheaper';
--> error 23000 POSITIVE
UPDATE item SET id = 9;
--> error 23000 (ID) = (9)
SELECT * FROM item ORDER BY id;
--> 1 | a | 1.50 | NULL
--> 2 | b | 2.50 | NULL
--> 3 | NULL | 1 | NULL
--> 4 | NULL | 1 | NULL

-- Keys hold at the end of the statement, not row by row.
UPDATE item SET id = id + 1;
--> count 4
UPDATE item SET id = 7 - id;
--> count 4
SELECT id, code FROM item WHERE code IS NOT NULL ORDER BY id;
--> 4 | b
--> 5 | a
UPDATE item SET id = id, code = code, note = 'same keys' WHERE id = 5;
--> count 1
SELECT note FROM item WHERE code = 'a';
--> same keys

-- A statement does not see its own changes.
INSERT INTO item SELECT id + 10, NULL, price, NULL FROM item;
--> count 4
UPDATE item SET price = (SELECT SUM(price) FROM item i WHERE i.id <= item.id) WHERE id < 10;
--> count 4
SELECT price FROM item WHERE id < 10 ORDER BY id;
--> 1
--> 2
--> 4.50
--> 6.00

-- Only false fails a CHECK.
CREATE TABLE span(low INTEGER, high INTEGER, CHECK (low < high));
INSERT INTO span VALUES (1, NULL), (1, 2), (1, 2);
--> count 3

-- A constraint that is added later checks the rows.
ALTER TABLE span ADD CHECK (low > 1);
--> error 23000
ALTER TABLE span ADD UNIQUE (low, high);
--> error 23000 (LOW, HIGH) = (1, 2)
CREATE UNIQUE INDEX span_low ON span(low);
--> error 23000 SPAN_LOW
ALTER TABLE span ADD PRIMARY KEY (high);
--> error 23000 SPAN.HIGH cannot be NULL
INSERT INTO span VALUES (1, NULL);
DELETE FROM span WHERE high = 2;
ALTER TABLE span ADD CONSTRAINT pair UNIQUE (low, high);
ALTER TABLE span ADD CONSTRAINT pair CHECK (low > 0);
--> error S0011 PAIR already exists
ALTER TABLE span ADD UNIQUE (low, high);
--> error S0011 as PAIR
ALTER TABLE item ADD PRIMARY KEY (code);
--> error S0011 already has a primary key

-- Keys compare as their types do.
CREATE TABLE word(a VARCHAR_IGNORECASE(5) UNIQUE, b CHAR(5) UNIQUE, c DECIMAL UNIQUE);
INSERT INTO word VALUES ('a', 'a', 1.0);
INSERT INTO word(a) VALUES ('A');
--> error 23000
INSERT INTO word(b) VALUES ('a  ');
--> error 23000
INSERT INTO word(c) VALUES (1.00);
--> error 23000
UPDATE word SET a = 'A', c = 1.000;
SELECT a, c FROM word;
--> A | 1.000

-- Sizes count only when they are enforced, and what was stored before stays.
INSERT INTO word(a) VALUES ('far too long');
SET PROPERTY "sql.enforce_strict_size" TRUE;
INSERT INTO word(a) VALUES ('also too long');
--> error 22001 WORD.A
INSERT INTO item VALUES (20, NULL, 1.005, NULL), (21, NULL, 12345678, NULL);
--> error 22001 ITEM.PRICE
