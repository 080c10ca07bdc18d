import { tokenize, type Token } from './tokens.js';

/** One statement of a script, as far as its tokens tell. */
interface StatementOutline {
  /** In upper case. It looks past WITH; END is COMMIT, and a rollback to a savepoint is `ROLLBACK TO`. */
  verb: string;
  readonly start: number;
  /** Before the closing semicolon. */
  end: number;
  readonly parameters: Token[];
  /** It has a `*`, so its columns may change with the schema. */
  wildcard: boolean;
}

const MAIN_VERBS = /^(SELECT|VALUES|INSERT|REPLACE|UPDATE|DELETE)$/;

export function* outlineStatements(sql: string): Generator<StatementOutline, void> {
  let current: StatementOutline | undefined;
  let [count, depth, inTrigger, last, beforeLast] = [0, 0, false, '', ''];
  for (const token of tokenize(sql)) {
    const text = token.kind === 'word' ? token.text.toUpperCase() : token.text;
    // A trigger's body holds semicolons; only `; END;` closes it.
    if (text === ';' && (!inTrigger || (last === 'END' && beforeLast === ';'))) {
      if (current) yield current;
      [current, count, depth, inTrigger] = [undefined, 0, 0, false];
      continue;
    }
    current ??= {
      verb: text === 'END' ? 'COMMIT' : text,
      start: token.start,
      end: 0,
      parameters: [],
      wildcard: false,
    };
    current.end = token.start + token.text.length;
    if (token.kind === 'parameter') current.parameters.push(token);
    else if (text === '(') depth++;
    else if (text === ')') depth--;
    else if (text === '*') current.wildcard ||= last !== '(';
    else if (current.verb === 'WITH' && depth === 0 && last === ')' && MAIN_VERBS.test(text))
      current.verb = text;
    else if (current.verb === 'ROLLBACK' && text === 'TO') current.verb = 'ROLLBACK TO';
    else if (current.verb === 'CREATE' && count < 3 && text === 'TRIGGER') inTrigger = true;
    count++;
    beforeLast = last;
    last = text;
  }
  if (current) yield current;
}
