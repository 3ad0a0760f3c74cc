SELECT LPAD('7', 4, 'ab'), RPAD('7', 3) || '.', LPAD('abcdef', 2), RPAD('a', -1) || '.', LPAD('a', 5, ''), LPAD(NULL, 2);
--> aba7 | 7  . | ab | . | a | NULL
SELECT REVERSE('ab😀c'), LOG2(8), TRUNC(1.99), UUID() = UUID(), RAND(1) = RAND(1);
--> c😀ba | 3.0 | 1 | false | true
SELECT OVERLAY('abcdef' PLACING 'XY' FROM 2), OVERLAY('abcdef' PLACING 'XY' FROM 2 FOR 0), OVERLAY('abc' PLACING 'XY' FROM 9);
--> aXYdef | aXYbcdef | abcXY
CALL OVERLAY('abc' PLACING 'x' FROM 0);
--> error 37000 position from 1
CALL LPAD('a', 9000000000);
--> error 54000
SELECT "org.hsqldb.Library.getDatabaseProductName"(), "org.hsqldb.Library.getDatabaseMinorVersion"();
--> HSQL Database Engine | 8
SELECT "org.hsqldb.Library.getAutoCommit"(), "org.hsqldb.Library.isReadOnlyConnection"(), "org.hsqldb.Library.isReadOnlyDatabaseFiles"();
--> true | false | false
