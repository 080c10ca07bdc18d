import path from 'node:path';
import { literal, propertyName } from '../code.js';
import { compareText } from '../diagnostics.js';
import type { Code, Import } from '../model.js';
import { withImportExtension, type ImportExtension } from './import-extension.js';
import { around, print } from './layout.js';

// What generated code itself refers to.
const TAKEN = ['rowlens', 'Date', 'Uint8Array', 'NonNullable'];

interface Binding {
  readonly specifier: string;
  readonly exported: string;
  readonly local: string;
  isValue: boolean;
}

/** Where the generated files go, and how their relative imports end. */
export interface Output {
  readonly outDir: string;
  readonly importExtension?: ImportExtension | undefined;
}

/** The imports of one generated file. It renames what would collide. */
export class Imports {
  readonly #output: Output;
  readonly #taken: Set<string>;
  readonly #bindings = new Map<string, Binding>();

  constructor(output: Output, ownNames: readonly string[]) {
    this.#output = output;
    this.#taken = new Set([...TAKEN, ...ownNames]);
  }

  type(code: Code): string {
    return this.#write(code, false);
  }

  value(code: Code): string {
    return this.#write(code, true);
  }

  /** A class from another generated file. */
  sibling(file: string, name: string): string {
    return this.#bind(this.siblingSpecifier(file), name, name, true);
  }

  siblingSpecifier(file: string): string {
    return withImportExtension(`./${file}.ts`, this.#output.importExtension);
  }

  lines(): string[] {
    const groups = new Map<string, Binding[]>();
    for (const binding of this.#bindings.values())
      groups.set(binding.specifier, [...(groups.get(binding.specifier) ?? []), binding]);
    return [...groups]
      .sort(([a], [b]) => Number(a.startsWith('.')) - Number(b.startsWith('.')) || compareText(a, b))
      .flatMap(([specifier, bindings]) => declarations(` from ${literal(specifier)};`, bindings));
  }

  #write(code: Code, isValue: boolean): string {
    return code
      .map((part) =>
        typeof part === 'string'
          ? part
          : this.#bind(this.#specifier(part), part.exported, part.name, isValue),
      )
      .join('');
  }

  #bind(specifier: string, exported: string, name: string, isValue: boolean): string {
    const key = `${specifier}\0${exported}`;
    let binding = this.#bindings.get(key);
    if (!binding) {
      let local = name;
      for (let count = 2; this.#taken.has(local); count++) local = `${name}${count}`;
      this.#taken.add(local);
      this.#bindings.set(key, (binding = { specifier, exported, local, isValue }));
    }
    binding.isValue ||= isValue;
    return binding.local;
  }

  #specifier({ from, isPackage }: Import): string {
    if (isPackage) return from;
    const { outDir, importExtension } = this.#output;
    const relative = path.relative(outDir, from).replaceAll(path.sep, '/');
    return withImportExtension(relative.startsWith('../') ? relative : `./${relative}`, importExtension);
  }
}

function declarations(from: string, bindings: readonly Binding[]): string[] {
  const whole = bindings
    .filter(({ exported }) => exported === '*')
    .map(({ local }) => `import * as ${local}${from}`);
  const named = bindings
    .filter(({ exported }) => exported !== '*')
    .sort((a, b) => compareText(a.local, b.local));
  if (named.length === 0) return whole;
  const typesOnly = named.every(({ isValue }) => !isValue);
  const items = named.map(
    ({ exported, local, isValue }) =>
      (isValue || typesOnly ? '' : 'type ') +
      (exported === local ? local : `${propertyName(exported)} as ${local}`),
  );
  return [
    ...whole,
    print(
      around(typesOnly ? 'import type ' : 'import ', { open: '{', items, close: '}', separator: ',' }, from),
    ),
  ];
}
