CREATE TABLE d(id INTEGER PRIMARY KEY, doc VARCHAR);
INSERT INTO d VALUES (1, ' {"a": [1, "two", null, {"b": true}, [5]], "n": 0.100000000000000000000000000000010, "é.\"": "\u00fc"} '), (2, '[]'), (3, NULL);

SELECT JSON_VALUE(doc, '$.a[0]'), JSON_VALUE(doc, '$.a[1]'), JSON_VALUE(doc, '$.a[3].b'), JSON_VALUE(doc, '$."é.\""') FROM d WHERE id = 1;
--> 1 | two | true | ü
SELECT CAST(JSON_VALUE(doc, '$.n') AS DECIMAL), JSON_QUERY(doc, '$.a[3]'), JSON_VALUE('7', '$') FROM d WHERE id = 1;
--> 0.100000000000000000000000000000010 | {"b": true} | 7
SELECT COALESCE(JSON_VALUE(doc, '$.a[2]'), JSON_VALUE(doc, '$.a'), JSON_VALUE(doc, '$.a[5]'), JSON_VALUE(doc, '$.a[-1]'),
    JSON_VALUE(doc, '$.b'), JSON_VALUE(doc, '$.n.b'), JSON_VALUE(doc, '$[0]'), JSON_VALUE(doc, NULL), JSON_QUERY(doc, '$.n'), 'none') FROM d;
--> none
--> none
--> none
SELECT JSON_ARRAY_LENGTH(doc), JSON_ARRAY_LENGTH(doc, '$.a') FROM d ORDER BY id;
--> NULL | 5
--> 0 | NULL
--> NULL | NULL
CALL JSON_VALUE('{"a":1,"a":2}', '$.a');
--> 2

-- The path may differ from row to row.
SELECT JSON_VALUE('[10,20,30]', '$[' || id || ']') FROM d ORDER BY id;
--> 20
--> 30
--> NULL

SELECT id, e.* FROM d LEFT JOIN JSON_ELEMENTS(doc, '$.a') e ON TRUE ORDER BY id, e.index;
--> 1 | 0 | 1
--> 1 | 1 | two
--> 1 | 2 | NULL
--> 1 | 3 | {"b": true}
--> 1 | 4 | [5]
--> 2 | NULL | NULL
--> 3 | NULL | NULL
SELECT id FROM d WHERE 'two' IN (SELECT value FROM JSON_ELEMENTS(doc, '$.a'));
--> 1
SELECT id FROM d WHERE id IN (SELECT CAST(value AS INTEGER) FROM JSON_ELEMENTS('[3,1,3,null]')) ORDER BY id;
--> 1
--> 3
SELECT COUNT(*) FROM d WHERE id NOT IN (SELECT CAST(value AS INTEGER) FROM JSON_ELEMENTS('[3,null]'));
--> 0
SELECT COUNT(*), MAX(index), SUM(CAST(value AS INTEGER)) FROM JSON_ELEMENTS('[' || REPEAT('2,', 2999) || '2]');
--> 3000 | 2999 | 6000

-- What is not set keeps its spelling.
CALL JSON_SET('{"a": [1.10, 2], "é": 1E2}', '$.a[1]', ' {"x":1} ');
--> {"a": [1.10, {"x":1}], "é": 1E2}
VALUES (JSON_SET('{ }', '$.a', NULL), JSON_SET('{"a":1}', '$."b c"', '2'), JSON_SET('1', '$', '[]'), JSON_SET(NULL, '$', '1'));
--> { "a":null} | {"a":1,"b c":2} | [] | NULL
VALUES (JSON_SET('{"a":null}', '$.a.b', '1'), JSON_SET('{}', '$.a.b', '1'), JSON_SET('[0]', '$[1]', '1'));
--> {"a":null} | {} | [0]
CALL JSON_SET('{}', '$.a', '1,"b":2');
--> error 37000 is not valid JSON

VALUES (JSON_SCALAR(TRUE), JSON_SCALAR(1.50), JSON_SCALAR(1E300), JSON_SCALAR('a"b'), JSON_SCALAR(X'fbff'), JSON_SCALAR(NULL));
--> true | 1.50 | 1E+300 | "a\u0022b" | "+/8=" | NULL
VALUES (JSON_SCALAR(DATE '2020-02-29'), JSON_SCALAR(TIMESTAMP '2020-02-29 01:02:03.5'), JSON_SCALAR(INTERVAL '-26' HOUR));
--> "2020-02-29" | "2020-02-29T01:02:03.5" | "-1:2:00:00"
VALUES (CAST('-1:2:00:00' AS INTERVAL DAY TO SECOND) = INTERVAL '-26' HOUR, FROM_BASE64('+/8=') = X'fbff');
--> true | true
CALL JSON_SCALAR(0E0 / 0E0);
--> error 22003
CALL FROM_BASE64('+/8');
--> error 37000 Base64

-- A fault is found wherever it lies.
CALL JSON_VALUE('[1, 2] 3', '$[0]');
--> error 37000 line 1, byte 8
CALL JSON_VALUE('{"a":1,"b":[}', '$.a');
--> error 37000 is not valid JSON
SELECT * FROM JSON_ELEMENTS('');
--> error 37000 is not valid JSON
CALL JSON_VALUE('"\ud800"', '$');
--> error 37000 surrogate
CALL JSON_SCALAR(CHAR(55296));
--> error 37000 surrogate
CALL JSON_VALUE('1', 'a');
--> error 37000 expected $ at character 1
CALL JSON_VALUE('1', '$.');
--> error 37000 expected a name at character 3
CALL JSON_VALUE('1', '$[1');
--> error 37000 expected a whole number
CALL JSON_VALUE('1', '$."a\');
--> error 37000 expected a JSON string
CALL JSON_VALUE(REPEAT('[', 1000) || '1' || REPEAT(']', 1000), '$' || REPEAT('[0]', 1000));
--> 1
CALL JSON_ARRAY_LENGTH(REPEAT('[', 1001) || REPEAT(']', 1001));
--> error 54000 1000 levels
CALL JSON_SET('[0]', '$[0]', REPEAT('[', 1000) || REPEAT(']', 1000));
--> error 54000 1000 levels

CREATE VIEW tags AS SELECT id, e.value FROM d, JSON_ELEMENTS(doc, '$.a') e WHERE e.index = 1;
SELECT * FROM tags;
--> 1 | two
CREATE USER ann PASSWORD "";
CONNECT USER ann PASSWORD "";
SELECT value FROM JSON_ELEMENTS('["open"]');
--> open
