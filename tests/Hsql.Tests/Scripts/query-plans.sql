CREATE TABLE c(id INTEGER PRIMARY KEY, region INTEGER, name VARCHAR(9));
CREATE TABLE o(id INTEGER PRIMARY KEY, customer INTEGER, day DATE, price DOUBLE);
CREATE INDEX o_customer ON o(customer, day);

-- Seeks, ranges and lists. Only the columns that are needed are read.
EXPLAIN PLAN FOR SELECT name FROM c WHERE 1 + 1 = id;
--> Project C.NAME
-->   Seek C [NAME] using primary key: ID = 2
EXPLAIN PLAN FOR SELECT id FROM o WHERE customer = 7 AND day > '2020-01-01' AND price < 5;
--> Project O.ID
-->   Filter O.PRICE < 5
-->     Seek O [ID, PRICE] using O_CUSTOMER: CUSTOMER = 7 AND DAY > DATE '2020-01-01'
EXPLAIN PLAN FOR SELECT id FROM o WHERE customer = 7 AND day < TIMESTAMP '2020-01-01 12:00:00';
--> Project O.ID
-->   Filter CAST(O.DAY AS TIMESTAMP) < TIMESTAMP '2020-01-01 12:00:00.0'
-->     Seek O [ID, DAY] using O_CUSTOMER: CUSTOMER = 7 AND DAY <= CAST(TIMESTAMP '2020-01-01 12:00:00.0' AS DATE)
EXPLAIN PLAN FOR UPDATE o SET price = price * 2 WHERE id = 4;
--> Update O [PRICE]
-->   Project O.PRICE * 2, row id
-->     Seek O [PRICE, row id] using primary key: ID = 4
EXPLAIN PLAN FOR DELETE FROM o WHERE 1 = 0;
--> Delete from O
-->   Project row id
-->     No rows

-- An index gives the order where it can.
EXPLAIN PLAN FOR SELECT name FROM c WHERE id = 1 OR id = 5 ORDER BY id DESC;
--> Project C.NAME
-->   Seek C [NAME] using primary key backwards: ID IN (1, 5)
EXPLAIN PLAN FOR SELECT id FROM o ORDER BY id LIMIT 3;
--> Limit 3
-->   Project O.ID
-->     Seek O [ID] using primary key
EXPLAIN PLAN FOR SELECT id FROM o ORDER BY price DESC, id LIMIT 3;
--> Project O.ID
-->   Top 3 by O.PRICE DESC, O.ID
-->     Project O.ID, O.PRICE
-->       Scan O [ID, PRICE]
EXPLAIN PLAN FOR SELECT MAX(day) FROM o WHERE customer = 7;
--> Project MAX(O.DAY)
-->   Aggregate MAX(O.DAY)
-->     Limit 1
-->       Filter O.DAY IS NOT NULL
-->         Seek O [DAY] using O_CUSTOMER backwards: CUSTOMER = 7

-- Joins.
EXPLAIN PLAN FOR SELECT region, SUM(price) FROM o, c WHERE customer = c.id GROUP BY region;
--> Project C.REGION, SUM(O.PRICE)
-->   Aggregate SUM(O.PRICE) by C.REGION
-->     Hash join on O.CUSTOMER = C.ID
-->       Scan O [CUSTOMER, PRICE]
-->       Scan C [ID, REGION]
EXPLAIN PLAN FOR SELECT name FROM c, o WHERE customer = c.id AND o.id = 4;
--> Project C.NAME
-->   Index join
-->     Seek O [CUSTOMER] using primary key: ID = 4
-->     Seek C [NAME] using primary key: ID = O.CUSTOMER
EXPLAIN PLAN FOR SELECT name FROM c LEFT JOIN o ON customer = c.id WHERE price > 1;
--> Project C.NAME
-->   Hash join on C.ID = O.CUSTOMER
-->     Scan C [ID, NAME]
-->     Filter O.PRICE > 1
-->       Scan O [CUSTOMER, PRICE]
EXPLAIN PLAN FOR SELECT name FROM c FULL JOIN o ON price < region;
--> Project C.NAME
-->   Nested-loop join (full) where O.PRICE < C.REGION
-->     Scan C [REGION, NAME]
-->     Scan O [PRICE]

-- Subqueries.
EXPLAIN PLAN FOR SELECT * FROM (SELECT customer, COUNT(*) AS n FROM o GROUP BY customer) WHERE customer = 3 AND n > 1;
--> Project O.CUSTOMER, COUNT(*)
-->   Filter COUNT(*) > 1
-->     Aggregate COUNT(*) by O.CUSTOMER
-->       Seek O [CUSTOMER] using O_CUSTOMER: CUSTOMER = 3
EXPLAIN PLAN FOR SELECT name FROM c WHERE EXISTS (SELECT * FROM o WHERE customer = c.id) AND region = (SELECT MAX(region) FROM c);
--> Project C.NAME
-->   Hash join (right semi) on O.CUSTOMER = C.ID
-->     Scan O [CUSTOMER]
-->     Filter C.REGION = (subquery 1)
-->       Seek C [ID, REGION, NAME] using primary key
--> Subquery 1, run once
-->   Project MAX(C.REGION)
-->     Aggregate MAX(C.REGION)
-->       Scan C [REGION]
