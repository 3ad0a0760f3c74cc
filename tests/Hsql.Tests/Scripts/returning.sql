CREATE TABLE item (id INT IDENTITY, name VARCHAR DEFAULT 'none', weight DOUBLE, made DATE);

-- Values are as stored: after the identity, defaults and conversion.
INSERT INTO item (weight, made) VALUES (1, '2020-01-31'), (2, NULL) RETURNING *;
--> 0 | none | 1.0 | 2020-01-31
--> 1 | none | 2.0 | NULL
INSERT INTO item (name) SELECT name || '!' FROM item WHERE id = 0 RETURNING item.id, UPPER(name) AS loud;
--> 2 | NONE!
UPDATE item i SET id = id + 10, weight = weight * 2 WHERE id = 1 RETURNING i.id, weight;
--> 11 | 4.0
UPDATE item SET name = 'x' WHERE id < 5 RETURNING id;
--> count 2
UPDATE item SET name = 'y' WHERE id < 0 RETURNING id;

-- A subquery sees the table as it was before the statement.
DELETE FROM item d WHERE id < 5 RETURNING id, name, (SELECT COUNT(*) FROM item WHERE id >= d.id);
--> 0 | x | 3
--> 2 | x | 2

-- An error in an item undoes the statement.
DELETE FROM item RETURNING 1 / (id - 11);
--> error 22012
DELETE FROM item RETURNING COUNT(*);
--> error S1000 RETURNING
DELETE FROM item RETURNING nme;
--> error S0022 NAME
SELECT id FROM item;
--> 11
