// How long TypeScript takes to check queries of the builder, in a project of 200 entities.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import ts from 'typescript';
import { COMMAND, writeProject } from './build.mjs';
import { summarize } from './statistics.mjs';

const QUERIES = 200;

// `A` is the columns of `Thing`, and `B` those of `Other`. Each query is of another entity, so that few types are shared.
const KINDS = {
  'filters, joins and groups': [
    'db.select(Thing).where(R.and(A.field1.gt(1), A.field0.contains("a"))).orderBy(A.field4.desc()).limit(9).all()',
    'db.select({ a: A.field0, b: B.field5 }).from(Thing).leftJoin(Other, B.id.eq(A.parent)).all()',
    'db.select({ a: A.field6, b: R.sum(A.field2) }).groupBy(A.field6).having(R.count().gt(1)).all()',
    'db.update(Thing).set({ field1: A.field1.plus(1) }).where(A.id.in([1, 2])).run()',
  ],
  'unions, recursive tables, windows and CASE': [
    'db.select({ a: A.field0, k: R.literal(1) }).union(db.select({ a: B.field5, k: R.literal(2) })).orderBy((row) => row.a).all()',
    `db.select(R.recursive(db.select({ id: A.id, depth: R.literal(0) }), 'tree', (last) =>
       db.select({ id: A.id, depth: last.depth.plus(1) }).from(last).join(Thing, A.parent.eq(last.id)))).all()`,
    `db.select(R.subquery(db.select({ n: R.rank({ partitionBy: A.field6, orderBy: A.field2.desc() }),
       s: R.sum(A.field1, { where: A.field3, over: { orderBy: A.id } }) }), 'ranked')).all()`,
    `db.select({ c: R.caseWhen(A.field1.gt(1), 'a').when(A.field3, 'b').else(A.field5), m: R.truncateDate(A.field4, 'month') })
       .where(R.ifDefined(1, (id) => A.id.gt(id))).all()`,
  ],
};

function queriesFile(shapes) {
  const functions = Array.from({ length: QUERIES }, (_, at) => {
    const [thing, other] = [at, (at + 1) % QUERIES].map((index) => `model.Thing${index}Entity`);
    return `export function query${at}(db: R.Database) {
      const Thing = ${thing}, Other = ${other}, A = Thing.Attribute, B = Other.Attribute;
      return ${shapes[at % shapes.length]};
    }`;
  });
  return [
    "import * as R from 'rowlens';",
    "import * as model from './generated/index.js';",
    ...functions,
  ].join('\n');
}

function timeCheck(folder) {
  const config = ts.getParsedCommandLineOfConfigFile(`${folder}/tsconfig.json`, {}, ts.sys);
  const program = ts.createProgram(config.fileNames, config.options);
  program.getTypeChecker();
  const started = performance.now();
  const [error] = program.getSemanticDiagnostics(program.getSourceFile(`${folder}/src/queries.ts`));
  if (error) throw new Error(ts.flattenDiagnosticMessageText(error.messageText, '\n'));
  return performance.now() - started;
}

/** A Markdown table of the medians of five checks. */
export function measureTypeChecking() {
  const folder = writeProject('types-200', QUERIES);
  execFileSync(process.execPath, [COMMAND, 'generate'], { cwd: folder });
  const rows = Object.entries(KINDS).map(([kind, shapes]) => {
    writeFileSync(`${folder}/src/queries.ts`, queriesFile(shapes));
    const { median } = summarize(Array.from({ length: 5 }, () => timeCheck(folder)));
    return `| ${kind} | ${Math.round(median).toLocaleString('en')} |`;
  });
  return [`| Type-checking ${QUERIES} queries of | ms |`, '| - | - |', ...rows].join('\n');
}
