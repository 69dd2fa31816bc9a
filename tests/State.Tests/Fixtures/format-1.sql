-- A database in the first stored format. Users have these, so never edit this file: add another for a new format.
CREATE TABLE shared_journal (
    ordering INTEGER PRIMARY KEY, persistence_id TEXT NOT NULL, sequence_number INTEGER NOT NULL,
    deleted INTEGER NOT NULL, created INTEGER NOT NULL, tags TEXT, message BLOB NOT NULL,
    identifier INTEGER, manifest TEXT, writer_uuid TEXT, UNIQUE (persistence_id, sequence_number));
CREATE TABLE shared_snapshot (
    persistence_id TEXT NOT NULL, sequence_number INTEGER NOT NULL, created INTEGER NOT NULL,
    snapshot BLOB, manifest TEXT, serializer_id INTEGER, PRIMARY KEY (persistence_id, sequence_number));
INSERT INTO shared_snapshot VALUES ('dictionary/todos', 200, 639000000000000000, CAST(
    '{"version":200,"entries":[{"key":3,"value":{"Title":"Caf\u00E9","Done":false}},{"key":2,"value":{"Title":"Eggs","Done":true}},{"key":1,"value":{"Title":"Milk","Done":false}}],"writers":{"a":{"sequence":203,"version":200}},"forgottenThrough":0}'
    AS BLOB), 'snapshot/1', 7420001);
INSERT INTO shared_journal VALUES
    (200, 'dictionary/todos', 200, 1, 639000000000000000, '', CAST('{"writer":"a","sequence":203,"changes":[]}' AS BLOB), 7420001, 'commit/1', 'u'),
    (201, 'dictionary/todos', 201, 0, 639000000000000000, '', CAST(
        '{"writer":"b","sequence":1,"changes":[{"key":2},{"key":1,"value":{"Title":"Milk","Done":true}}]}' AS BLOB), 7420001, 'commit/1', 'v'),
    (202, 'variable/count', 1, 0, 639000000000000000, '', CAST('{"writer":"c","sequence":1,"changes":[{"key":"","value":41}]}' AS BLOB), 7420001, 'commit/1', 'v');
