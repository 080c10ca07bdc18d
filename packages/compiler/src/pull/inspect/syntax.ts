// Just enough structure to find the parts of a statement that SQLite has already accepted.
import { tokenize, type Token } from '@rowlens/runtime/shared';

/** A token, or a whole pair of parentheses. */
export interface SqlNode extends Token {
  /** An unquoted word in upper case, else empty. */
  readonly word: string;
  end: number;
  readonly inner?: SqlNode[];
}

export function nest(sql: string): SqlNode[] {
  const top: SqlNode[] = [];
  const open: SqlNode[] = [];
  for (const token of tokenize(sql)) {
    const end = token.start + token.text.length;
    if (token.text === ')' && open.length > 0) {
      open.pop()!.end = end;
      continue;
    }
    const word = token.kind === 'word' ? token.text.toUpperCase() : '';
    const node = { ...token, word, end, ...(token.text === '(' && { inner: [] }) };
    (open.at(-1)?.inner ?? top).push(node);
    if (node.inner) open.push(node);
  }
  return top;
}

export function splitAtCommas(nodes: readonly SqlNode[]): SqlNode[][] {
  const items: SqlNode[][] = [[]];
  for (const node of nodes) {
    if (node.text === ',') items.push([]);
    else items.at(-1)!.push(node);
  }
  return items;
}

/** The items between a pair of parentheses. */
export function listAt(node: SqlNode | undefined): SqlNode[][] {
  return node?.inner ? splitAtCommas(node.inner) : [];
}

export function textOf(sql: string, nodes: readonly SqlNode[]): string {
  return nodes.length === 0 ? '' : sql.slice(nodes[0]!.start, nodes.at(-1)!.end);
}

/** The same tokens, with each of them and the space and comments between them passed through a function. */
export function rewrite(
  sql: string,
  space: (gap: string) => string,
  spell: (token: Token) => string = ({ text }) => text,
): string {
  let result = '';
  let end: number | undefined;
  for (const token of tokenize(sql)) {
    result += (end === undefined ? '' : space(sql.slice(end, token.start))) + spell(token);
    end = token.start + token.text.length;
  }
  return result;
}

export function oneLine(sql: string): string {
  return rewrite(sql, (gap) => gap && ' ');
}
