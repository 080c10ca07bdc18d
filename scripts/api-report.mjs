// Writes api-report.txt: every public export, and every declaration that one of them reaches.
// With --check it writes nothing, and fails when the report is stale, an export has no doc comment, or a type is `any`.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

process.chdir(path.join(import.meta.dirname, '..'));
const REPORT = 'api-report.txt';
const entries = Object.entries(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter(([name]) => name !== './package.json' && name !== './internal')
  .map(([name, target]) => [
    path.posix.join('rowlens', name),
    (target.default ?? target).import.replace(/\.js$/, '.d.ts'),
  ]);
// Generated classes extend what `internal` exports, so their members are public through them.
const INHERITED = 'dist/esm/runtime/src/internal.d.ts';

const program = ts.createProgram([...entries.map(([, file]) => file), INHERITED], {
  module: ts.ModuleKind.NodeNext,
  types: [],
});
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const exportsOf = (file) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
const reached = new Set();
const problems = [];

function reach(symbol) {
  for (const declaration of resolve(symbol).declarations ?? []) {
    const statement = ts.findAncestor(declaration, (node) => node.parent && ts.isSourceFile(node.parent));
    if (
      !statement ||
      reached.has(statement) ||
      !path.resolve(statement.parent.fileName).startsWith(path.resolve('dist'))
    )
      continue;
    reached.add(statement);
    const visit = (node) => {
      if (node.kind === ts.SyntaxKind.AnyKeyword) problems.push(`${symbol.name} has \`any\` in its type.`);
      const used = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      if (used) reach(used);
      ts.forEachChild(node, visit);
    };
    visit(statement);
  }
}

const sections = entries.map(([name, file]) => {
  const lines = exportsOf(file).map((symbol) => {
    reach(symbol);
    if (resolve(symbol).getDocumentationComment(checker).length === 0)
      problems.push(`${symbol.name} of ${name} has no doc comment.`);
    const typeOnly =
      !(resolve(symbol).flags & ts.SymbolFlags.Value) ||
      symbol.declarations.some(ts.isTypeOnlyExportDeclaration);
    return `  ${symbol.name}${typeOnly ? ' (type)' : ''}`;
  });
  return [name, ...lines.sort()].join('\n');
});
exportsOf(INHERITED)
  .filter(({ name }) => /^[A-Z]/.test(name))
  .forEach(reach);

const declarations = Array.from(reached, (statement) =>
  printer
    .printNode(ts.EmitHint.Unspecified, statement, statement.parent)
    .replace(/^(export )?(default )?(declare )?/, '')
    .replace(/^ +(private .*|#private;)\n/gm, ''),
);
const nameOf = (text) => /^(?:abstract )?\w+ ([\w$]+)/.exec(text)?.[1] ?? '';
declarations.sort((a, b) => nameOf(a).localeCompare(nameOf(b), 'en') || a.localeCompare(b, 'en'));
const report = `${['The public API of Rowlens. Written by scripts/api-report.mjs.', ...sections, ...declarations].join('\n\n')}\n`;

if (!process.argv.includes('--check')) writeFileSync(REPORT, report);
else if (readFileSync(REPORT, 'utf8') !== report) {
  problems.push(
    `The public types have changed. If that is meant, run \`node scripts/api-report.mjs\` and commit ${REPORT}.`,
  );
}
for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
