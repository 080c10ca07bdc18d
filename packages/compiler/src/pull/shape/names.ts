import pluralize from 'pluralize';
import { WRAPPER_MEMBERS } from '../../check/names.js';
import { sqlNameFor } from '../../naming.js';
import type { PulledClass } from '../pulled.js';

// What the model imports, and the globals that it, its compiled decorators or generated code rely on.
const TAKEN_CLASSES =
  'Attribute Entity Relationship View Int SqlValue Date Uint8Array Record NonNullable Array Object Symbol Reflect Promise Function String Number Boolean BigInt Error TypeError Map Set WeakMap Infinity NaN';

/** Hands out names that differ in more than their letter case. */
export class Names {
  readonly #taken: Set<string>;

  constructor(taken: readonly string[]) {
    this.#taken = new Set(taken.map((name) => name.toLowerCase()));
  }

  /** The first choice that is free, or else the last with a number. */
  claim(...choices: string[]): string {
    const isFree = (name: string): boolean => !this.#taken.has(name.toLowerCase());
    let name = choices.find(isFree);
    for (let number = 2; name === undefined; number++) name = [`${choices.at(-1)}${number}`].find(isFree);
    this.#taken.add(name.toLowerCase());
    return name;
  }
}

export function memberNames(fields: readonly string[] = []): Names {
  return new Names([...WRAPPER_MEMBERS, ...fields]);
}

export function nameClasses(classes: readonly PulledClass[]): void {
  const names = new Names(TAKEN_CLASSES.split(' '));
  const stemOf = ({ name }: PulledClass, isRow: boolean): string => {
    const words = splitWords(name);
    const stem = pascalCase(isRow ? inflectLast(words, singular) : words);
    return /^\p{ID_Start}/u.test(stem) ? stem : `Table${stem}`;
  };
  // A table that is already named as a class keeps its name, whatever others would like it.
  for (const pulled of preferring(classes, (one) => stemOf(one, true) === one.name)) {
    const stem = stemOf(pulled, !('sql' in pulled));
    pulled.className = names.claim(stem, stemOf(pulled, false), `${stem}Record`);

    const members = memberNames();
    for (const column of preferring(pulled.columns, ({ name }) => fieldNameOf(name) === name)) {
      const name = fieldNameOf(column.name);
      column.fieldName = members.claim(
        WRAPPER_MEMBERS.some((member) => member.toLowerCase() === name.toLowerCase()) ? `${name}Value` : name,
      );
    }
  }
}

function preferring<Item>(items: readonly Item[], isFirst: (item: Item) => boolean): Item[] {
  return items.toSorted((a, b) => +isFirst(b) - +isFirst(a));
}

function fieldNameOf(name: string): string {
  if (name === '_id') return name;
  const camel = camelCase(splitWords(name));
  return /^\p{ID_Start}/u.test(camel) ? camel : `column${camel}`;
}

/** In lower case. They hold only what an identifier can. */
export function splitWords(name: string): string[] {
  const spaced = name.normalize('NFC').replaceAll('%', ' percent ');
  return sqlNameFor(spaced, 'snake_case').match(/(?:(?!_)(?=[\p{L}\p{M}\p{Nd}])\p{ID_Continue})+/gu) ?? [];
}

export function camelCase([first = '', ...rest]: readonly string[]): string {
  return first + pascalCase(rest);
}

function pascalCase(words: readonly string[]): string {
  return words.map((word) => word.replace(/^./u, (letter) => letter.toUpperCase())).join('');
}

export function plural(words: readonly string[]): string[] {
  return inflectLast(words, (word) => (/^(data|media|metadata)$/.test(word) ? word : pluralize.plural(word)));
}

// The rules for Latin plurals would make Datum of data and Medium of media.
function singular(word: string): string {
  return /..s$|^(people|children)$/.test(word) ? pluralize.singular(word) : word;
}

function inflectLast(words: readonly string[], inflect: (word: string) => string): string[] {
  return words.map((word, index) =>
    index === words.length - 1 && /^[a-z]+$/.test(word) ? inflect(word) : word,
  );
}
