import { quote } from '../sql/identifiers.js';

// Past this weight, everything is forgotten. A step weighs its own text, its upkeep, and a share of the text before it,
// which V8 may come to copy.
const CAPACITY = 1 << 20;
const STEP_WEIGHT = 40;

/**
 * The start of a statement, which remembers how it has been continued. Writing a statement of a shape seen before
 * follows those steps, joins nothing, and ends at the very same string, which the statement cache finds at once.
 */
export class SqlText {
  readonly sql: string;
  private texts: Map<string, SqlText> | undefined = undefined;
  private names: Map<string, SqlText> | undefined = undefined;
  // Most steps have only one way on, which is quicker to compare than to look up.
  private lastPiece = '';
  private lastIsName = false;
  private last: SqlText = this;

  constructor(sql: string) {
    this.sql = sql;
  }

  /** This text followed by `piece`, which is put in quotes if it is a name. */
  plus(piece: string, isName: boolean): SqlText {
    return piece === this.lastPiece && isName === this.lastIsName ? this.last : this.find(piece, isName);
  }

  private find(piece: string, isName: boolean): SqlText {
    const known = isName ? (this.names ??= new Map()) : (this.texts ??= new Map());
    if (!known.has(piece)) {
      known.set(piece, new SqlText(this.sql + (isName ? quote(piece) : piece)));
      weight += piece.length + STEP_WEIGHT + this.sql.length / 16;
      if (weight > CAPACITY) [empty, weight] = [new SqlText(''), 0];
    }
    this.lastPiece = piece;
    this.lastIsName = isName;
    return (this.last = known.get(piece)!);
  }
}

let empty = /* @__PURE__ */ new SqlText('');
let weight = 0;

export function emptyText(): SqlText {
  return empty;
}
