-- A language collation changes how all text is indexed, so it has a database of its own.
CREATE USER keeper PASSWORD '' ADMIN;
SET DATABASE COLLATION "sv-SE";
CREATE CACHED TABLE word (spelling VARCHAR(9) PRIMARY KEY);
INSERT INTO word VALUES ('zebra'), ('äpple'), ('Bok');
CHECKPOINT;
INSERT INTO word VALUES ('år'), ('apa');
SHUTDOWN IMMEDIATELY;

INSERT INTO word VALUES ('öl'), ('Cykel');
SELECT spelling FROM word WHERE spelling > 'b' ORDER BY spelling;
--> Bok
--> Cykel
--> zebra
--> år
--> äpple
--> öl
INSERT INTO word VALUES ('äpple');
--> error 23000
