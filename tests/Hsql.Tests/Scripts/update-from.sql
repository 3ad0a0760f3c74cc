CREATE TABLE stock (id INT PRIMARY KEY, quantity INT, note VARCHAR);
CREATE TABLE delivery (id INT, amount INT, sender VARCHAR);
INSERT INTO stock VALUES (1, 10, 'a'), (2, 20, 'b'), (3, 30, 'c');
INSERT INTO delivery VALUES (1, 5, 'x'), (2, 7, 'y'), (2, 7, 'y'), (4, 9, 'z');

-- A row with two matches changes once, also when the plan runs again.
UPDATE stock s SET quantity = quantity + amount, note = sender FROM delivery d WHERE s.id = d.id;
--> count 2
UPDATE stock s SET quantity = quantity + amount, note = sender FROM delivery d WHERE s.id = d.id;
--> count 2
SELECT * FROM stock ORDER BY id;
--> 1 | 20 | x
--> 2 | 34 | y
--> 3 | 30 | c

-- The source never sees the statement's own changes.
UPDATE stock SET id = stock.id + 1, quantity = before.quantity FROM stock before WHERE before.id = stock.id - 1;
--> count 2
SELECT id, quantity FROM stock ORDER BY id;
--> 1 | 20
--> 3 | 20
--> 4 | 34

UPDATE stock s SET quantity = total FROM LATERAL (SELECT SUM(amount) total FROM delivery WHERE id < s.id) t WHERE s.id = 3 RETURNING quantity;
--> 19
UPDATE stock SET quantity = 0 FROM delivery WHERE amount > 100;
--> count 0
UPDATE stock s SET d.amount = 0 FROM delivery d;
--> error S0022
UPDATE stock SET amount = 0 FROM delivery;
--> error S0022

CREATE USER clerk PASSWORD '';
GRANT UPDATE ON stock TO clerk;
CONNECT USER clerk PASSWORD '';
UPDATE stock SET note = sender FROM delivery;
--> error S1000
