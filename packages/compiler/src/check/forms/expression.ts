// Follows stored forms through one expression. What it does not understand has no origins, and so is never refused.
import { affinityOf, itemsIn, unquote, type SqlNode } from '@rowlens/runtime/shared';
import { indirect, isMixed, merged, testsForm, type Origin, type Origins } from './origins.js';

type Nodes = readonly SqlNode[];

/** What the names and subqueries of an expression stand for. */
export interface Scope {
  column(name: string, table?: string): Origins;
  subquery(nodes: Nodes): Origins;
  /** Whether a condition reads a column that says which arm of a UNION a row is from. */
  picksArm(condition: Nodes): boolean;
}

const PICKS_ANY_ARGUMENT = /^(COALESCE|IFNULL|MIN|MAX)$/;
const PICKS_FIRST_ARGUMENT = /^(NULLIF|LIKELY|UNLIKELY|LIKELIHOOD|FIRST_VALUE|LAST_VALUE|NTH_VALUE)$/;
const KEEPS_UNIT = /^(ABS|AVG|CEIL|CEILING|FLOOR|MEDIAN|ROUND|TRUNC)$/;
const DAY = 86_400_000;

export function isSelect(nodes: Nodes): boolean {
  return /^(SELECT|WITH|VALUES)$/.test(nodes[0]?.word ?? '');
}

export function expressionOrigins(nodes: Nodes, scope: Scope): Origins {
  const reader = new ExpressionReader(nodes, scope);
  const origins = reader.sum();
  // Any other operator, such as a comparison or ||, makes a new kind of value.
  return reader.isAtEnd() ? origins : [];
}

class ExpressionReader {
  readonly #nodes: Nodes;
  readonly #scope: Scope;
  #at = 0;

  constructor(nodes: Nodes, scope: Scope) {
    this.#nodes = nodes;
    this.#scope = scope;
  }

  isAtEnd(): boolean {
    return this.#at === this.#nodes.length;
  }

  sum(): Origins {
    let left = this.#product();
    for (let operator; (operator = this.#take(/^[-+]$/));) {
      const [one, other] = [numericDates(left), numericDates(this.#product())];
      // A date moved by some amount keeps its unit. The difference of two dates is no date.
      left = other.length === 0 ? one : one.length === 0 && operator === '+' ? other : [];
    }
    return left;
  }

  #product(): Origins {
    let left = this.#term();
    for (let operator; (operator = this.#take(/^[*/%]$/));) {
      const right = this.#term();
      if (operator === '%') left = [];
      else if (operator === '*' && constantOf(left) !== undefined) left = scaled(right, constantOf(left));
      else left = scaled(left, constantOf(right), operator === '/');
    }
    return left;
  }

  #term(): Origins {
    if (this.#take(/^\+$/)) return this.#term();
    if (this.#take(/^-$/))
      return this.#term().flatMap(({ is, label }) => (is === 'constant' ? { is, label } : []));
    const origins = this.#operand();
    while (this.#take(/^COLLATE$/i)) this.#at++;
    return origins;
  }

  #operand(): Origins {
    const node = this.#nodes[this.#at++];
    if (!node) return [];
    const { inner, kind, text, word } = node;
    if (inner) return isSelect(inner) ? this.#scope.subquery(inner) : this.#of(inner);
    if (/^\d/.test(word)) return [{ is: 'constant', label: 'a number', value: this.#number(text) }];
    if (kind === 'string' || /^(NULL|TRUE|FALSE)$/.test(word)) return [{ is: 'constant', label: text }];
    if (word === 'CASE') return this.#case();
    if (/^CURRENT_(TIMESTAMP|DATE)$/.test(word))
      return [{ is: 'text', label: word, form: word === 'CURRENT_DATE' ? 'day' : 'sql' }];
    if (kind !== 'word' && kind !== 'quoted') return [];
    const list = this.#nodes[this.#at];
    if (list?.inner) {
      this.#at++;
      // FILTER and OVER choose the rows, and leave the form alone.
      while (this.#take(/^(FILTER|OVER)$/i)) this.#at++;
      return indirect(this.#call(word, itemsIn(list)));
    }
    const names = [unquote(node)];
    while (this.#at + 1 < this.#nodes.length && this.#take(/^\.$/))
      names.unshift(unquote(this.#nodes[this.#at++]!));
    return this.#scope.column(names[0]!, names[1]);
  }

  /** The tokenizer cuts a number at its point. */
  #number(whole: string): number {
    let text = whole;
    if (this.#take(/^\.$/)) text += `.${this.#take(/^\d/) ?? ''}`;
    if (/^[\d.]+e$/i.test(text)) text += `${this.#take(/^[-+]$/)}${this.#take(/^\d/)}`;
    return Number(text.replaceAll('_', ''));
  }

  #case(): Origins {
    const [conditions, branches]: [SqlNode[], SqlNode[][]] = [[], []];
    let part = conditions;
    for (let depth = 0; this.#at < this.#nodes.length;) {
      const node = this.#nodes[this.#at++]!;
      const word = depth === 0 ? node.word : '';
      if (word === 'END') break;
      depth += Number(node.word === 'CASE') - Number(node.word === 'END');
      if (word === 'WHEN') part = conditions;
      else if (word === 'THEN' || word === 'ELSE') branches.push((part = []));
      else part.push(node);
    }
    return indirect(this.#chosen(conditions, branches));
  }

  /** Branches of different forms are right if the conditions tell those forms apart. */
  #chosen(conditions: Nodes, branches: readonly Nodes[]): Origins {
    const origins = merged(branches.map((branch) => this.#of(branch)));
    return isMixed(origins) && (testsForm(conditions) || this.#scope.picksArm(conditions)) ? [] : origins;
  }

  #call(name: string, items: readonly Nodes[]): Origins {
    const [first = []] = items;
    const argument = (at: number): Origins => this.#of(items[at] ?? []);
    if (PICKS_ANY_ARGUMENT.test(name)) return merged(items.map((_, at) => argument(at)));
    if (PICKS_FIRST_ARGUMENT.test(name)) return argument(0);
    if (KEEPS_UNIT.test(name)) return numericDates(argument(0));
    if (name === 'LAG' || name === 'LEAD') return merged([argument(0), argument(2)]);
    if (name === 'IIF' || name === 'IF') {
      const isBranch = (at: number): boolean => at % 2 === 1 || at === items.length - 1;
      return this.#chosen(
        items.filter((_, at) => !isBranch(at)).flat(),
        items.filter((_, at) => isBranch(at)),
      );
    }
    if (name === 'CAST') {
      const as = first.findLastIndex(({ word }) => word === 'AS');
      const affinity = affinityOf(first.slice(as + 1).reduce((type, { text }) => `${type} ${text}`, ''));
      const origins = this.#of(first.slice(0, as));
      if (affinity === 'BLOB') return [];
      return origins.filter(({ is }) => is === 'misread' || is === (affinity === 'TEXT' ? 'text' : 'number'));
    }
    const result = dateFunctionResult(name, first);
    if (!result) return [];
    const time = name === 'STRFTIME' ? 1 : 0;
    const takesSeconds = items[time + 1]?.[0]?.text.toLowerCase() === "'unixepoch'";
    const misread = numericDates(takesSeconds ? argument(time) : []).find(
      ({ unit }) => unit === 1 || unit === 1e6,
    );
    return [misread ? { is: 'misread', label: misread.label } : result];
  }

  #of(nodes: Nodes): Origins {
    return expressionOrigins(
      /^(DISTINCT|ALL)$/.test(nodes[0]?.word ?? '') ? nodes.slice(1) : nodes,
      this.#scope,
    );
  }

  #take(pattern: RegExp): string | undefined {
    const text = this.#nodes[this.#at]?.text;
    if (text === undefined || !pattern.test(text)) return undefined;
    this.#at++;
    return text;
  }
}

function dateFunctionResult(name: string, [format]: Nodes): Origin | undefined {
  const label = `${name.toLowerCase()}()`;
  const pattern = name === 'STRFTIME' && format?.kind === 'string' ? unquote(format) : '';
  if (name === 'UNIXEPOCH' || pattern === '%s') return { is: 'number', label, unit: 1000 };
  if (name === 'JULIANDAY') return { is: 'number', label, unit: DAY };
  if (name === 'DATE') return { is: 'text', label, form: 'day' };
  if (name === 'DATETIME') return { is: 'text', label, form: 'sql' };
  const time = /^(?:%Y-%m-%d|%F)([T ]|$)/.exec(pattern)?.[1];
  if (time === undefined) return undefined;
  return { is: 'text', label, form: time === 'T' ? 'iso' : time ? 'sql' : 'day' };
}

function numericDates(origins: Origins): Extract<Origin, { is: 'number' }>[] {
  return origins.filter((origin) => origin.is === 'number');
}

function constantOf([origin, other]: Origins): number | undefined {
  return origin?.is === 'constant' && !other ? origin.value : undefined;
}

/** Dates, or a constant, multiplied or divided by a constant. */
function scaled(origins: Origins, by: number | undefined, divides = false): Origins {
  if (!by) return [];
  const constant = constantOf(origins);
  // Whether a quotient of constants keeps its fraction depends on how they are spelt.
  if (constant !== undefined)
    return divides ? [] : [{ is: 'constant', label: 'a number', value: constant * by }];
  return numericDates(origins).map((origin) => ({
    ...origin,
    unit: Number((divides ? origin.unit * by : origin.unit / by).toPrecision(12)),
  }));
}
