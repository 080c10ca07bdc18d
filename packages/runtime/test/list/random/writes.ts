import { importJson } from 'rowlens/json';
import { LoanEntity, PersonEntity } from '../../fixtures/library/src/generated/index.js';

// Equal under one collation or affinity, and not under another.
const TEXTS = ["'a'", "'A'", "'a '", "'b'", "'B'", "'é'", "''", "'1'", "'10'", "'9'"];
const LOOSE = [...TEXTS, 'NULL', 'NULL', '1', '1.0', '1.5', '9', '10', "x'61'", '9007199254740993'];

/** Sample is made again in a form that the model does not know of, as an adopted table may be. */
const SAMPLES = [
  '(id INTEGER PRIMARY KEY, int INTEGER, text TEXT, loose)',
  '(id INTEGER PRIMARY KEY, int INTEGER, text TEXT COLLATE NOCASE, loose NUMERIC) WITHOUT ROWID',
  '(id INTEGER PRIMARY KEY, int INTEGER, text TEXT COLLATE RTRIM, loose ANY) STRICT',
  '(id INT NOT NULL PRIMARY KEY, int INTEGER, text VARCHAR(9) CONSTRAINT c COLLATE "nocase", loose TEXT)',
  '(id INTEGER PRIMARY KEY, int INTEGER AS (length(text) + id % 2), text TEXT, loose COLLATE NOCASE)',
  '(id INTEGER PRIMARY KEY, int INTEGER, text TEXT, loose ANY, UNIQUE (text, int, loose) ON CONFLICT REPLACE)',
];

const TRIGGERS = [
  'AFTER INSERT ON Person BEGIN INSERT INTO loans (person, amount) VALUES (new._id, 1); END',
  'AFTER INSERT ON loans BEGIN UPDATE Person SET visits = (visits + 1) % 5 WHERE _id = new.person; END',
  'AFTER UPDATE OF visits ON Person BEGIN UPDATE Person SET lastName = char(97 + new.visits) WHERE _id = new._id; END',
  'BEFORE UPDATE OF firstName ON Person BEGIN UPDATE Person SET visits = (visits + 2) % 5 WHERE _id = old._id; END',
  'DELETE ON loans BEGIN UPDATE loans SET amount = 7 WHERE _id = old._id; END',
  "AFTER DELETE ON loans BEGIN REPLACE INTO Sample (id, text) VALUES (old._id % 30, 'b'); END",
  "AFTER DELETE ON loans WHEN old.amount = 2 BEGIN SELECT RAISE(FAIL, 'stop'); END",
  'AFTER UPDATE ON Sample BEGIN SELECT RAISE(IGNORE); END',
  "BEFORE INSERT ON loans WHEN new.amount = 3 BEGIN SELECT RAISE(ABORT, 'refused'); END",
];

const INDEXES = [
  'Person (lastName)',
  'Person (visits, firstName)',
  'Sample (text DESC)',
  'Sample (loose, int)',
];

export function fill(db, random) {
  db.exec(`DROP TABLE Sample; CREATE TABLE Sample ${random.pick(SAMPLES)}`);
  const { inserts } = statements(random);
  db.transaction(() => {
    for (let row = 0; row < 160; row++) attempt(() => db.run(inserts[row % inserts.length]()));
  });
  // Rows that no write picks by key, to make some lists longer than their windows hold.
  db.run(`WITH RECURSIVE n(i) AS (SELECT 2000 UNION ALL SELECT i + 1 FROM n WHERE i < 2070)
          INSERT INTO Sample (id, text, loose) SELECT i, char(65 + i % 3 + i % 2 * 32), nullif(i % 11, 0) FROM n`);
  if (random.oneIn(3)) db.exec(trigger(random));
}

/** One commit or rollback of every kind, or a burst of them. */
export async function writeSomething(db, random) {
  const { inserts, changes, unclear } = statements(random);
  const write = () => {
    const sql = random.pick(random.oneIn(12) ? unclear : random.oneIn(3) ? inserts : changes)();
    attempt(() => db.run(sql));
  };
  const undone = () => attempt(() => db.transaction(() => [write(), write(), db.run('nonsense')]));
  const raw = (...steps) => steps.forEach((step) => attempt(() => (step.call ? step() : db.run(step))));
  const ddl = () =>
    random.pick([
      trigger(random),
      `DROP TRIGGER t${random.below(TRIGGERS.length)}`,
      `CREATE INDEX i${random.below(3)} ON ${random.pick(INDEXES)}`,
      `DROP INDEX i${random.below(3)}`,
      'ALTER TABLE loans ADD COLUMN extra',
      'ALTER TABLE loans DROP COLUMN extra',
    ]);
  const usual = [
    write,
    write,
    write,
    () => random.several(6, write),
    () => attempt(() => db.transaction(() => [write(), undone(), write()])),
    () =>
      raw('BEGIN', write, 'SAVEPOINT s', write, 'ROLLBACK TO s', write, random.pick(['COMMIT', 'ROLLBACK'])),
    () => {
      const person = db.select(PersonEntity).offset(random.below(9)).first();
      if (person) attempt(() => db.save(Object.assign(person, { firstName: `f${random.below(4)}` })));
    },
    () => attempt(() => db.insert(LoanEntity, { person: random.below(40), amount: random.below(6) })),
  ];
  const rare = [
    undone,
    () => raw(write, ddl(), write),
    () => raw('BEGIN', write, 'SAVEPOINT s', ddl(), write, 'ROLLBACK TO s', write, 'COMMIT'),
    () => raw(write, 'BEGIN', ddl(), write, 'ROLLBACK', write),
    () => raw(write, 'VACUUM', write),
    () => raw(write, () => db.export(), write),
    () => raw(() => db.exec(`${random.pick(changes)()}; BEGIN`), write, 'ROLLBACK'),
    () =>
      raw(`PRAGMA ${random.pick(['recursive_triggers', 'case_sensitive_like'])} = ${random.below(2)}`, write),
    () => raw(write, `PRAGMA temp_store = ${random.below(3)}`, write),
    () => raw(write, 'PRAGMA query_only = ON', write, 'PRAGMA query_only = OFF'),
    // More than a log holds, by one statement and by many.
    () =>
      raw(
        `WITH RECURSIVE n(i) AS (SELECT 100 UNION ALL SELECT i + 1 FROM n WHERE i < 1300)
         INSERT INTO Sample (id, text) SELECT i, 'z' || i FROM n`,
        'DELETE FROM Sample WHERE id BETWEEN 103 AND 1300',
        write,
      ),
    () => {
      const id = random.below(40);
      const bump = () => db.run('UPDATE Person SET visits = (visits + 1) % 5 WHERE _id = ?', [id]);
      const times = random.pick([101, 1301]);
      raw(() => db.transaction(() => [...Array.from({ length: times }, bump), write()]));
    },
    () => importJson(db, '[{ "firstName": "f1", "lastName": "b" }]', { entity: PersonEntity }).catch(refusal),
  ];
  await random.pick(random.oneIn(6) ? rare : usual)();
}

function trigger(random) {
  const number = random.below(TRIGGERS.length);
  return `CREATE ${random.oneIn(4) ? 'TEMP' : ''} TRIGGER t${number} ${TRIGGERS[number]}`;
}

function statements({ below, pick }) {
  const id = () => below(40);
  const text = () => pick(TEXTS);
  const code = () => `'${pick(['c', 'C'])}${below(12)}'`;
  const nick = () => pick(['NULL', `'n${below(30)}'`]);
  const person = () => `(${id()}, 'f${below(4)}', ${text()}, ${nick()}, ${below(5)})`;
  const people = 'INTO Person (_id, firstName, lastName, nickname, visits) VALUES';
  const somebody = () => `(SELECT max(_id) FROM Person WHERE _id <= ${id()})`;
  const some = (key) => pick([`${key} = ${id()}`, `${key} = ${id()}`, `${key} % 9 = ${below(9)}`]);
  const sample = () =>
    `INTO Sample (id, text, loose) VALUES (${id()}, ${pick([text(), 'NULL'])}, ${pick(LOOSE)})`;
  return {
    inserts: [
      () => `INSERT OR IGNORE ${people} ${person()}, ${person()}`,
      () => `INSERT INTO loans (person, amount) VALUES (${somebody()}, ${below(6)})`,
      () => `INSERT ${sample()} ON CONFLICT DO UPDATE SET loose = excluded.loose`,
      () => `INSERT INTO Club VALUES (${code()})`,
      () => `INSERT INTO Membership SELECT ${somebody()}, code FROM Club LIMIT 2 OFFSET ${below(9)}`,
    ],
    changes: [
      () => `UPDATE Person SET firstName = 'f${below(4)}' WHERE ${some('_id')}`,
      () => `UPDATE Person SET lastName = ${text()} WHERE ${some('_id')}`,
      () => `UPDATE Person SET visits = ${below(6) - 1} WHERE ${some('_id')}`,
      () => `UPDATE OR IGNORE Person SET nickname = ${nick()} WHERE ${some('_id')}`,
      () => `UPDATE Person SET mentorId = ${pick([somebody(), 'NULL'])} WHERE ${some('_id')}`,
      () => `DELETE FROM Person WHERE _id = ${id()}`,
      () => `UPDATE loans SET amount = ${below(6)} WHERE ${some('_id')}`,
      () => `UPDATE loans SET person = ${somebody()} WHERE ${some('_id')}`,
      () => `UPDATE loans SET ${pick(['_id', 'rowid'])} = ${id()} WHERE _id = ${id()}`,
      () => `DELETE FROM loans WHERE _id = ${id()} RETURNING _id`,
      () => `UPDATE Sample SET text = ${pick([text(), 'NULL', '10'])} WHERE ${some('id')}`,
      () => `UPDATE Sample SET loose = ${pick(LOOSE)} WHERE ${some('id')}`,
      () => `UPDATE Sample SET int = ${pick([below(4), 'NULL', "'2'"])} WHERE ${some('id')}`,
      () => `UPDATE Sample SET id = ${id()} WHERE id = ${id()}`,
      () => `DELETE FROM Sample WHERE id = ${id()}`,
      () => `UPDATE Club SET code = ${code()} WHERE code = ${code()}`,
      () => `DELETE FROM Membership WHERE person = ${id()}`,
    ],
    unclear: [
      () => `REPLACE ${people} ${person()}`,
      () => `INSERT OR REPLACE ${sample()}`,
      () => `UPDATE OR REPLACE Person SET nickname = ${nick()} WHERE _id = ${id()}`,
      () => `UPDATE OR REPLACE loans SET _id = ${id()} WHERE _id = ${id()}`,
      () => `UPDATE OR FAIL Person SET visits = 3 - _id / 5 WHERE ${some('_id')}`,
      () => 'UPDATE OR ROLLBACK Person SET visits = -1',
      () => 'DELETE FROM Membership',
    ],
  };
}

function attempt(write) {
  try {
    write();
  } catch (error) {
    refusal(error);
  }
}

// Random writes break constraints all the time, but nothing about a log may ever refuse one.
function refusal(error) {
  if (!error.code || error.code === 'INVALID_ARGUMENT' || /rowlens_log|locked/.test(error.message))
    throw error;
}
