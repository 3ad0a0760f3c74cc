SET PROPERTY "sql.enforce_strict_size" TRUE IF EMPTY;
CREATE TABLE member(id INTEGER PRIMARY KEY, name VARCHAR(3), gone BOOLEAN DEFAULT FALSE);
SET PROPERTY "sql.enforce_strict_size" FALSE IF EMPTY;
INSERT INTO member VALUES (1, 'long', FALSE);
--> error 22001 MEMBER.NAME

INSERT INTO member VALUES (1, 'ann', TRUE), (2, 'ann', TRUE), (3, 'ann', FALSE), (4, 'bob', NULL);
CREATE UNIQUE INDEX former ON member(name) WHERE gone;
--> error 23000 FORMER
CREATE UNIQUE INDEX present ON member(name) WHERE NOT member.gone;
CREATE INDEX recent ON member(gone) WHERE id > 2;
INSERT INTO member(id, name) VALUES (5, 'ann');
--> error 23000 PRESENT
INSERT INTO member VALUES (5, 'ann', TRUE), (6, 'bob', FALSE);
UPDATE member SET gone = FALSE WHERE id = 1;
--> error 23000 PRESENT
UPDATE member SET gone = NOT gone WHERE id IN (1, 3);
SELECT id FROM member WHERE name = 'ann' ORDER BY id;
--> 1
--> 2
--> 3
--> 5
CREATE TABLE visit(name VARCHAR(3) REFERENCES member(name));
--> error S0011 no primary or unique key
CREATE UNIQUE INDEX lucky ON member(name) WHERE RAND() > 0.5;
--> error S1000 must depend on its row alone
DROP INDEX recent;
ALTER TABLE member ALTER COLUMN gone RENAME TO former;
ALTER TABLE member ALTER COLUMN name VARCHAR(9);
UPDATE member SET former = FALSE WHERE id = 4;
--> error 23000 PRESENT
ALTER TABLE member DROP COLUMN former;
--> error 23000 used by PRESENT
SELECT is_unique, filter_condition FROM information_schema.indexes WHERE index_name = 'PRESENT';
--> true | NOT FORMER

COMMENT ON TABLE member IS 'Who''s in';
COMMENT ON COLUMN public.member.name IS 'First name';
COMMENT ON COLUMN member.id IS 'Soon gone';
COMMENT ON COLUMN member.id IS NULL;
ALTER TABLE member ALTER COLUMN name VARCHAR(20);
START TRANSACTION;
COMMENT ON TABLE member IS 'Undone';
ROLLBACK;
SELECT remarks FROM information_schema.system_tables WHERE table_name = 'MEMBER';
--> Who's in
SELECT column_name, remarks FROM information_schema.system_columns WHERE table_name = 'MEMBER' AND remarks IS NOT NULL;
--> NAME | First name
COMMENT ON COLUMN member.nothing IS 'x';
--> error S0022 no column NOTHING

CREATE SEQUENCE dial AS SMALLINT MINVALUE 1 MAXVALUE 6 START WITH 3 INCREMENT BY 2 CYCLE;
SELECT NEXT VALUE FOR dial FROM member WHERE id < 5;
--> 3
--> 5
--> 1
--> 3
ALTER SEQUENCE dial NO CYCLE INCREMENT BY 1;
SELECT NEXT VALUE FOR dial FROM member WHERE id < 3;
--> 5
--> 6
CALL NEXT VALUE FOR dial;
--> error 22003 no more values
START TRANSACTION;
ALTER SEQUENCE dial NO MAXVALUE;
ROLLBACK;
CALL NEXT VALUE FOR dial;
--> error 22003 no more values
ALTER SEQUENCE dial MAXVALUE 7;
CALL NEXT VALUE FOR dial;
--> 7
ALTER SEQUENCE dial RESTART WITH 0;
--> error 22003 cannot start at 0
ALTER SEQUENCE dial MINVALUE 8;
--> error 22003 from its MINVALUE to its MAXVALUE
CREATE SEQUENCE down AS BIGINT INCREMENT BY -1 MAXVALUE -5 NO CYCLE;
CREATE SEQUENCE top AS BIGINT MINVALUE 1 START WITH 9223372036854775807;
SELECT NEXT VALUE FOR down, NEXT VALUE FOR top FROM member WHERE id < 3;
--> -5 | 9223372036854775807
--> -6 | 1

CREATE SCHEMA club;
CREATE TABLE card(n BIGINT DEFAULT NEXT VALUE FOR down, member INTEGER REFERENCES member);
CREATE TABLE club.other(n INTEGER);
CREATE INDEX present ON club.other(n);
ALTER TABLE member SET SCHEMA club;
--> error S0011 already has an index PRESENT
DROP TABLE club.other;
ALTER TABLE member SET SCHEMA club;
ALTER SEQUENCE down SET SCHEMA club;
INSERT INTO card(member) VALUES (1) RETURNING n;
--> -7
DELETE FROM club.member WHERE id = 1;
--> error 23000 still refers
START TRANSACTION;
ALTER TABLE club.member SET SCHEMA DEFAULT;
SELECT COUNT(*) FROM member;
--> 6
ROLLBACK;
SELECT COUNT(*) FROM club.member;
--> 6
