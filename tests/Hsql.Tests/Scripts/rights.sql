CREATE TABLE secret(id INTEGER PRIMARY KEY, pay INTEGER);
CREATE TABLE open(id INTEGER);
CREATE VIEW ids AS SELECT id FROM secret;
INSERT INTO secret VALUES (1, 100);
CREATE USER ann PASSWORD "";
CREATE ROLE staff;
CREATE ROLE everyone;
GRANT everyone TO staff;
GRANT staff TO everyone;
--> error 28000
GRANT SELECT, INSERT ON open TO everyone;
GRANT SELECT ON ids TO PUBLIC;
CREATE SCHEMA home AUTHORIZATION ann;

-- This puts a plan in the cache, which must not serve another user.
SELECT pay FROM secret WHERE id = 1;
--> 100
CONNECT USER ann PASSWORD "wrong";
--> error S1000 Access is denied
CONNECT USER staff PASSWORD "";
--> error S1000 Access is denied
CONNECT USER ann PASSWORD "";
SELECT pay FROM secret WHERE id = 1;
--> error S1000 ANN lacks SELECT on table SECRET
SELECT * FROM open;
--> error S1000
SELECT * FROM ids;
--> 1
SELECT * FROM ids WHERE EXISTS (SELECT * FROM secret WHERE pay > 0);
--> error S1000
WITH c AS (SELECT * FROM secret) SELECT * FROM c;
--> error S1000
EXPLAIN PLAN FOR SELECT * FROM secret;
--> error S1000
SELECT * INTO home.copy FROM secret;
--> error S1000
CREATE VIEW home.peek AS SELECT * FROM secret;
--> error S1000
CREATE TABLE home.probe(id INTEGER REFERENCES public.secret);
--> error S1000
UPDATE secret SET pay = 0;
--> error S1000
CREATE TABLE mine(i INTEGER);
--> error S1000
CREATE INDEX i ON secret(pay);
--> error S1000
DROP VIEW ids;
--> error S1000
GRANT SELECT ON secret TO ann;
--> error S1000
GRANT DBA TO ann;
--> error S1000
ALTER USER sa SET PASSWORD "mine";
--> error S1000
SET PROPERTY "sql.enforce_strict_size" TRUE;
--> error S1000
SET REFERENTIAL_INTEGRITY FALSE;
--> error S1000
SCRIPT;
--> error S1000
SHUTDOWN;
--> error S1000

-- A schema's owner has every right in it.
CREATE TABLE home.notes(i INTEGER);
INSERT INTO home.notes SELECT id FROM ids;
GRANT SELECT ON home.notes TO staff;
SET INITIAL SCHEMA home;
SET PASSWORD "Secret";
CONNECT USER sa PASSWORD "";
GRANT staff TO ann;
CONNECT USER ann PASSWORD "sECRET";
INSERT INTO public.open SELECT * FROM notes;
--> count 1
DELETE FROM public.open;
--> error S1000 lacks DELETE
CREATE VIEW via AS SELECT * FROM public.open;
CONNECT USER sa PASSWORD "";

-- A view has its owner's rights as they are now.
SELECT * FROM home.via;
--> 1
REVOKE everyone FROM staff;
SELECT * FROM home.via;
--> error S1000 ANN lacks SELECT

DROP USER sa;
--> error S1000
DROP ROLE DBA;
--> error S1000
CREATE USER bob PASSWORD "" ADMIN;
CREATE SCHEMA bobs AUTHORIZATION bob CREATE TABLE t(i INTEGER);
GRANT ALL ON open TO bob;
DROP USER bob;
--> error S3000 owns schema BOBS
DROP USER bob CASCADE;
CREATE USER bob PASSWORD "";
CONNECT USER bob PASSWORD "";
SELECT * FROM open;
--> error S1000
CONNECT USER sa PASSWORD "";

-- CONNECT empties the temporary tables, also for a statement that has run before
CREATE TEMP TABLE jotted (n INT PRIMARY KEY) ON COMMIT PRESERVE ROWS;
INSERT INTO jotted VALUES (1);
SELECT n FROM jotted;
--> 1
CONNECT USER sa PASSWORD "";
SELECT n FROM jotted;
INSERT INTO jotted VALUES (2);
SELECT n FROM jotted;
--> 2
