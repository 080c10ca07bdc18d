// `rowlens generate` does not type-check, so the shape of every option is checked here.
import type TS from 'typescript';
import { either, type SourceRange } from '../diagnostics.js';
import type { ClassReference, Text } from '../model.js';
import {
  definitionOf,
  entriesOf,
  evaluate,
  itemsOf,
  NOT_CONSTANT,
  constantText,
  type Entry,
} from './constants.js';
import { classId, rangeOf, type Context } from './context.js';
import { resolvedSymbol } from './decorators.js';

/** An options object. Each getter reports a wrong value and gives `undefined` for it. */
export class OptionReader {
  readonly #context: Context;
  readonly #owner: string;
  readonly #entries: Map<string, Entry>;
  readonly #known = new Set<string>();
  /** False when the object as a whole was reported. */
  readonly readable: boolean;

  constructor(context: Context, owner: string, node: TS.Expression | undefined) {
    const entries = node && entriesOf(context, node);
    this.#context = context;
    this.#owner = owner;
    this.#entries = entries ?? new Map();
    this.readable = !node || !!entries;
    if (node && !entries) this.#refuse('options', node, 'an object');
  }

  /** Reads an object inside this one. */
  nested(node: TS.Expression): OptionReader {
    return new OptionReader(this.#context, this.#owner, node);
  }

  node(key: string): TS.Expression | undefined {
    this.#known.add(key);
    const { ts } = this.#context;
    const node = this.#entries.get(key)?.value;
    return node && ts.isIdentifier(node) && node.text === 'undefined' ? undefined : node;
  }

  require(key: string, at: SourceRange): void {
    if (this.readable && !this.node(key))
      this.#context.report('badOption', at, `${this.#owner} needs the option ${key} here.`);
  }

  flag(key: string): boolean | undefined {
    const node = this.node(key);
    const value = node && evaluate(this.#context, node);
    return !node || typeof value === 'boolean'
      ? (value as boolean | undefined)
      : this.#refuse(key, node, 'true or false');
  }

  text(key: string, node = this.node(key)): Text | undefined {
    if (!node) return undefined;
    const value = evaluate(this.#context, node);
    return typeof value === 'string'
      ? constantText(this.#context, node, value)
      : this.#refuse(key, node, 'a string');
  }

  /** `others` describes what else the option takes, for the message. */
  oneOf<const Choice extends string>(
    key: string,
    choices: readonly Choice[],
    ...others: string[]
  ): Choice | undefined {
    const node = this.node(key);
    if (!node) return undefined;
    const value = evaluate(this.#context, node);
    return (
      choices.find((choice) => choice === value) ??
      this.#refuse(key, node, either([...choices.map((choice) => `'${choice}'`), ...others]))
    );
  }

  list<Item>(
    key: string,
    read: (item: TS.Expression) => Item | undefined,
    node = this.node(key),
  ): Item[] | undefined {
    if (!node) return undefined;
    const items = itemsOf(this.#context, node) ?? this.#refuse(key, node, 'an array');
    return items?.map(read).filter((item) => item !== undefined);
  }

  texts(key: string): Text[] | undefined {
    return this.list(key, (item) => this.text(key, item));
  }

  textOrTexts(key: string): Text[] {
    const node = this.node(key);
    if (node && itemsOf(this.#context, node)) return this.texts(key) ?? [];
    const text = this.text(key);
    return text ? [text] : [];
  }

  /** `Person` or `() => Person`. */
  classReference(key: string): ClassReference | undefined {
    const { ts, checker, report } = this.#context;
    const given = this.node(key);
    if (!given) return undefined;
    let node = definitionOf(this.#context, given);
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) {
      const body = ts.isBlock(node.body)
        ? node.body.statements.find(ts.isReturnStatement)?.expression
        : node.body;
      if (body) node = definitionOf(this.#context, body);
    }
    const declaration = resolvedSymbol(ts, checker, node)?.declarations?.find(ts.isClassDeclaration);
    if (declaration)
      return { id: classId(declaration), name: declaration.name?.text ?? 'The class', at: rangeOf(node) };
    const message = `${this.#owner} refers to ${node.getText()}, which is not a class. Name an @Entity class, as in ${key}: () => Person.`;
    report('missingEntity', rangeOf(node), message);
    return undefined;
  }

  /** Lets these options pass `finish` unread. */
  ignore(keys: readonly string[]): void {
    for (const key of keys) this.#known.add(key);
  }

  /** Reports the options that nothing asked for. */
  finish(subject: string): void {
    for (const [key, { name }] of this.#entries) {
      if (this.#known.has(key)) continue;
      const message = `${this.#owner}: ${key} is not an option of ${subject}. Use ${either([...this.#known])}.`;
      this.#context.report('badOption', rangeOf(name), message);
    }
  }

  #refuse(key: string, node: TS.Expression, expected: string): undefined {
    const { report } = this.#context;
    if (evaluate(this.#context, node) !== NOT_CONSTANT)
      report('badOption', rangeOf(node), `${this.#owner}: ${key} must be ${expected}.`);
    else
      report(
        'notConstant',
        rangeOf(node),
        `${this.#owner}: ${key} must be constant, because the model is read at compile time and never run. Write a literal or name a const.`,
      );
    return undefined;
  }
}
