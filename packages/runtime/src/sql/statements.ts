import { topNodes } from './nesting.js';
import { tokenize, unquote, type Token } from './tokens.js';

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
const BEFORE_TRIGGER = /^(EXPLAIN (QUERY PLAN )?)?CREATE (TEMP |TEMPORARY )?$/;

/** Splits a script at its semicolons, one statement at a time, so that a large dump is never held as tokens. */
export function* outlineStatements(sql: string): Generator<StatementOutline, void> {
  let current: StatementOutline | undefined;
  let [opening, inTrigger, last, beforeLast] = ['', false, '', ''];
  for (const token of tokenize(sql)) {
    const text = token.kind === 'word' ? token.text.toUpperCase() : token.text;
    // A trigger's body holds semicolons; only `; END;` closes it.
    if (text === ';' && (!inTrigger || (last === 'END' && beforeLast === ';'))) {
      if (current) yield withMainVerb(current, sql);
      [current, opening, inTrigger] = [undefined, '', false];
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
    else if (text === '*') current.wildcard ||= last !== '(';
    else if (current.verb === 'ROLLBACK' && text === 'TO') current.verb = 'ROLLBACK TO';
    else if (text === 'TRIGGER') inTrigger ||= BEFORE_TRIGGER.test(opening);
    if (opening.length < 40) opening += `${text} `;
    beforeLast = last;
    last = text;
  }
  if (current) yield withMainVerb(current, sql);
}

/** For a statement that begins with WITH, sets `verb` to that of the statement after the common table expressions. */
function withMainVerb(outline: StatementOutline, sql: string): StatementOutline {
  if (outline.verb !== 'WITH') return outline;
  const nodes = topNodes(sql.slice(outline.start, outline.end));
  outline.verb = nodes.find(({ word }, at) => nodes[at - 1]?.inner && MAIN_VERBS.test(word))?.word ?? 'WITH';
  return outline;
}

/** The table that an INSERT, UPDATE or DELETE writes to. */
export function writtenTable(sql: string): string | undefined {
  let next = false;
  for (const token of tokenize(sql)) {
    const word = token.kind === 'word' ? token.text.toUpperCase() : '';
    if (/^(INSERT|REPLACE|UPDATE|DELETE)$/.test(word)) next = true;
    else if (next && !/^(OR|ABORT|FAIL|IGNORE|ROLLBACK|INTO|FROM|MAIN)$/.test(word) && token.text !== '.') {
      return token.kind === 'symbol' ? undefined : unquote(token);
    }
  }
  return undefined;
}
