// The one place that matches parentheses in SQL. It knows no grammar, and accepts any text.
import { tokenize, type Token } from './tokens.js';

/** A token with its place among the parentheses. An opening parenthesis stands for the whole pair. */
export interface SqlNode extends Token {
  /** An unquoted word in upper case, else empty. */
  readonly word: string;
  /** Its position among all the tokens of the text. */
  readonly index: number;
  /** The `(` that it stands in. For a `)`, the `(` that it closes, if there is one. */
  readonly parent: SqlNode | undefined;
  /** For a `(`, the nodes directly inside it. */
  readonly inner: SqlNode[] | undefined;
  /** The offset after it. For a `(` that is closed, the offset after its `)`. */
  end: number;
}

/** Every token of the text in order, closing parentheses included. */
export function allNodes(sql: string): SqlNode[] {
  const nodes: SqlNode[] = [];
  let parent: SqlNode | undefined;
  for (const { kind, text, start } of tokenize(sql)) {
    const word = kind === 'word' ? text.toUpperCase() : '';
    const inner = text === '(' ? [] : undefined;
    const node: SqlNode = {
      kind,
      text,
      start,
      word,
      index: nodes.length,
      parent,
      inner,
      end: start + text.length,
    };
    nodes.push(node);
    if (text === ')' && parent) {
      parent.end = node.end;
      parent = parent.parent;
    } else {
      parent?.inner!.push(node);
      if (inner) parent = node;
    }
  }
  return nodes;
}

/** The nodes outside all parentheses, in which each outermost pair is one node. */
export function topNodes(sql: string): SqlNode[] {
  return allNodes(sql).filter(({ parent }) => !parent);
}

export function splitAtCommas(nodes: readonly SqlNode[]): SqlNode[][] {
  const items: SqlNode[][] = [[]];
  for (const node of nodes) {
    if (node.text === ',') items.push([]);
    else items.at(-1)!.push(node);
  }
  return items;
}

/** The comma-separated items of a pair of parentheses. Any other node has none. */
export function itemsIn(node: SqlNode | undefined): SqlNode[][] {
  return node?.inner ? splitAtCommas(node.inner) : [];
}

/** The part of `sql` from the first of these nodes to the last. */
export function sqlOf(sql: string, nodes: readonly SqlNode[]): string {
  return nodes.length === 0 ? '' : sql.slice(nodes[0]!.start, nodes.at(-1)!.end);
}

/** The items in the first parentheses of `sql`, such as the terms of an index, and the text after them. */
export function firstList(sql: string): { items: string[]; tail: string } {
  const list = topNodes(sql).find(({ inner }) => inner);
  return {
    items: itemsIn(list).map((item) => sqlOf(sql, item)),
    tail: list ? sql.slice(list.end).trim() : '',
  };
}
