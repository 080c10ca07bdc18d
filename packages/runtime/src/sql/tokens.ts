export interface Token {
  /** `quoted` is a name in double quotes, backticks or brackets. Space and comments are left out. */
  readonly kind: 'string' | 'quoted' | 'parameter' | 'word' | 'symbol';
  readonly text: string;
  readonly start: number;
}

const CLOSERS: Record<string, string> = { "'": "'", '"': '"', '`': '`', '[': ']', '--': '\n', '/*': '*/' };
const NEXT =
  /(['"`[]|--|\/\*)|(\?\d*|[:@$][\w$\x80-\uffff]+)|([\w\x80-\ufefe\uff00-\uffff][\w$\x80-\uffff]*)|\S/g;

/** Splits SQL just far enough to tell code from text, names and comments. */
export function* tokenize(sql: string): Generator<Token, void> {
  for (let end = 0; ;) {
    NEXT.lastIndex = end;
    const match = NEXT.exec(sql);
    if (!match) return;
    const [text, opener, parameter, word] = match;
    const start = match.index;
    end = start + text.length;
    if (opener === undefined) {
      yield { kind: parameter ? 'parameter' : word ? 'word' : 'symbol', text, start };
      continue;
    }
    // indexOf rather than a pattern, which would overflow the stack on a literal of several megabytes.
    const closer = CLOSERS[opener]!;
    for (;;) {
      const at = sql.indexOf(closer, end);
      end = at < 0 ? sql.length : at + closer.length;
      if (closer !== opener || sql[end] !== closer) break;
      end++;
    }
    if (opener.length === 1)
      yield { kind: opener === "'" ? 'string' : 'quoted', text: sql.slice(start, end), start };
  }
}

/** The name that a word or a quoted token stands for. */
export function unquote({ kind, text }: Token): string {
  if (kind !== 'quoted' && kind !== 'string') return text;
  const mark = text[0]!;
  return mark === '[' ? text.slice(1, -1) : text.slice(1, -1).replaceAll(mark + mark, mark);
}
