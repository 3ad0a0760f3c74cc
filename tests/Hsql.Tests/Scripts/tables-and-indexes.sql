CREATE TABLE t(id IDENTITY, name VARCHAR(9) DEFAULT 'none', n INTEGER DEFAULT -1, day DATE DEFAULT '2020-01-31');
CREATE TABLE t(i INTEGER);
--> error S0001 T already exists
CREATE TABLE IF NOT EXISTS t(i INTEGER);
CREATE TABLE u(i INTEGER, i INTEGER);
--> error S0021 I is defined twice
CREATE TABLE u(i INTEGER DEFAULT 'x');
--> error 37000 DEFAULT of column I
CREATE TABLE u(i VARCHAR(3) IDENTITY);
--> error 37000 must have an integer type
CREATE NOWHERE TABLE u(i INTEGER);
--> error 37000 No store is registered as NOWHERE
CREATE TABLE nowhere.u(i INTEGER);
--> error 3F000

-- Identities start at 0, take NULL, and move past the values given.
INSERT INTO t(name) VALUES ('a');
INSERT INTO t VALUES (NULL, DEFAULT, 5, NULL);
INSERT INTO t(id) VALUES (10);
INSERT INTO t DEFAULT VALUES;
CALL IDENTITY();
--> 11
SELECT * FROM t ORDER BY id;
--> 0 | a | -1 | 2020-01-31
--> 1 | none | 5 | NULL
--> 10 | none | -1 | 2020-01-31
--> 11 | none | -1 | 2020-01-31
INSERT INTO t(id) VALUES (10);
--> error 23000
CREATE TABLE down(id BIGINT GENERATED ALWAYS AS IDENTITY (START WITH 100, INCREMENT BY -10), v INTEGER);
INSERT INTO down(v) VALUES (1), (2);
INSERT INTO down VALUES (5, 5);
--> error 37000 GENERATED ALWAYS
SELECT * FROM down ORDER BY v;
--> 100 | 1
--> 90 | 2

CREATE INDEX t_n ON t(n DESC, name);
CREATE INDEX t_n ON t(name);
--> error S0011 T_N already exists
CREATE INDEX t_x ON t(nmae);
--> error S0022 Did you mean NAME?
UPDATE t SET n = 7 WHERE id = 0;
SELECT id FROM t WHERE n > 0 ORDER BY n;
--> 1
--> 0
DROP INDEX t_n;
DROP INDEX t_n;
--> error S0012
DROP INDEX t_n IF EXISTS;
UPDATE t SET n = 8 WHERE id = 0;
DROP TABLE down;
DROP TABLE down;
--> error S0002
DROP TABLE IF EXISTS down;
CREATE TABLE down("odd ""name""" VARCHAR, "select" DOUBLE);
INSERT INTO down VALUES ('it''s; -- text', 1E0/0), ('', 0E0/0E0), (NULL, -0E0);

SET PROPERTY "sql.enforce_strict_sise" TRUE;
--> error 37000 sql.enforce_strict_size
SET PROPERTY "hsqldb.cache_scale" 99;
--> error 37000 from 8 to 18

CREATE TABLE stamped(day DATE DEFAULT 'today', at TIMESTAMP DEFAULT 'now', word VARCHAR(3) DEFAULT 'now');
INSERT INTO stamped DEFAULT VALUES;
SELECT day = CAST(at AS DATE), word FROM stamped;
--> true | now

-- SYSDATE is a DATE, however it is written.
CREATE TABLE dated(bare TIMESTAMP DEFAULT SYSDATE, quoted TIMESTAMP DEFAULT 'sysdate');
INSERT INTO dated DEFAULT VALUES;
SELECT bare = quoted, bare = CAST(bare AS DATE), SYSDATE = CURRENT_DATE, SYSDATE() = CURRENT_DATE FROM dated;
--> true | true | true | true
