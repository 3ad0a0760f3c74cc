CREATE TABLE stock (id INT PRIMARY KEY, quantity INT DEFAULT 7 CHECK (quantity >= 0), note VARCHAR);
CREATE TABLE delivery (id INT, quantity INT);
INSERT INTO stock VALUES (1, 10, 'a'), (2, 20, 'b'), (3, 30, 'c'), (9, 90, 'z');
INSERT INTO delivery VALUES (1, 5), (2, -20), (3, 0), (4, 40), (5, -1);

-- The first clause that holds applies, and a row for which none holds is not counted.
MERGE INTO stock s USING delivery d ON s.id = d.id
WHEN MATCHED AND s.quantity + d.quantity = 0 THEN DELETE
WHEN MATCHED AND d.quantity <> 0 THEN UPDATE SET s.quantity = s.quantity + d.quantity, note = DEFAULT
WHEN NOT MATCHED AND quantity > 0 THEN INSERT VALUES (id, quantity, 'new');
--> count 3
SELECT * FROM stock ORDER BY id;
--> 1 | 15 | NULL
--> 3 | 30 | c
--> 4 | 40 | new
--> 9 | 90 | z

-- Only the chosen clause is computed.
MERGE INTO stock USING (VALUES (3, 0), (6, 2)) v (id, n) ON stock.id = v.id
WHEN NOT MATCHED AND 6 / n > 0 THEN INSERT (quantity, id) VALUES (10 / n, v.id)
WHEN MATCHED THEN UPDATE SET quantity = (SELECT MAX(quantity) FROM delivery WHERE delivery.id < v.id)
RETURNING id, quantity;
--> 3 | 5
--> 6 | 5

-- A failure changes nothing.
MERGE INTO stock USING (VALUES (8), (1), (1)) v (id) ON stock.id = v.id
WHEN MATCHED THEN UPDATE SET quantity = 0 WHEN NOT MATCHED THEN INSERT (id) VALUES (v.id);
--> error 21000 (ID) = (1) twice
MERGE INTO stock USING (VALUES (8), (8)) v (id) ON stock.id = v.id WHEN NOT MATCHED THEN INSERT (id) VALUES (v.id);
--> error 23000 Duplicate key
MERGE INTO stock USING delivery d ON stock.id = d.id WHEN MATCHED THEN UPDATE SET quantity = d.quantity - 1;
--> error 23000 Check constraint
SELECT COUNT(*), SUM(quantity) FROM stock;
--> 5 | 155

-- The statement does not see its own rows, even where the target is the source.
MERGE INTO stock t USING stock s ON t.id = s.id + 100 WHEN NOT MATCHED THEN INSERT (id) VALUES (s.id + 100);
--> count 5
MERGE INTO stock t USING (SELECT id FROM stock WHERE id > 100) s ON t.id = s.id WHEN MATCHED THEN UPDATE SET id = t.id + 2;
--> count 5
SELECT MIN(id), MAX(id), MAX(quantity) FROM stock WHERE id > 100;
--> 103 | 111 | 7

CREATE TABLE tickets (id INT IDENTITY, kind VARCHAR DEFAULT 'plain');
MERGE INTO tickets USING (VALUES (1), (2)) v (n) ON FALSE WHEN NOT MATCHED THEN INSERT DEFAULT VALUES RETURNING *;
--> 0 | plain
--> 1 | plain

MERGE INTO stock USING delivery d ON stock.id = d.id WHEN NOT MATCHED THEN INSERT (id) VALUES (stock.id);
--> error S0022 STOCK.ID
MERGE INTO stock USING delivery d ON stock.id = d.id WHEN MATCHED THEN UPDATE SET d.quantity = 1;
--> error S0022 D.QUANTITY
MERGE INTO stock USING delivery d ON stock.id = d.id WHEN NOT MATCHED THEN INSERT VALUES (1);
--> error 21000 1 value(s) for 3 column(s)
