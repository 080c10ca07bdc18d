import { Tokenizer, TokenType, TokenizerError, type ParsedTokenInfo } from '@streamparser/json';
import { show } from '../../messages.js';
import { JsonNumber, JsonObject, MAX_DEPTH, TOO_DEEP, invalidJson, showNode, type JsonNode } from './tree.js';

/** Look at an array's or object's members one by one, receive the value whole, or pass over it. */
export type Treatment = 'enter' | 'build' | 'skip';

export interface Visitor {
  /** A value starts, at the top or inside an entered one. */
  begin(kind: 'array' | 'object' | 'scalar', depth: number, key: string | undefined, line: number): Treatment;
  built(node: JsonNode): void;
  /** Names the value being built, for messages. */
  location(): string;
}

interface Frame {
  readonly treatment: Treatment;
  readonly array: boolean;
  readonly node: JsonNode[] | JsonObject | undefined;
  key: string | undefined;
}

type Expected = 'value' | 'firstValue' | 'key' | 'firstKey' | 'colon' | 'comma';

class ExactTokenizer extends Tokenizer {
  constructor() {
    super({ separator: '\n' });
    // The library decodes a string in pieces, and its own decoder drops a U+FEFF that starts one.
    (this as unknown as { bufferedString: { decoder: TextDecoder } }).bufferedString.decoder =
      new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  }

  protected override parseNumber(text: string): number {
    return new JsonNumber(text) as unknown as number;
  }
}

/** Parses any number of JSON values in a row, and holds only the one that is being built. */
export class Parser {
  private readonly visitor: Visitor;
  private readonly tokenizer = new ExactTokenizer();
  private readonly frames: Frame[] = [];
  private expected: Expected = 'value';
  private line = 1;
  private inToken = false;

  constructor(visitor: Visitor) {
    this.visitor = visitor;
    this.tokenizer.onToken = (token) => {
      this.inToken = true;
      this.take(token);
      this.inToken = false;
    };
  }

  /** Takes UTF-8, or text that does not end in the middle of a character. */
  write(chunk: Uint8Array | string): void {
    // Encoding would turn half a character into U+FFFD without a word.
    const broken = typeof chunk === 'string' && !chunk.isWellFormed() ? chunk.search(/\p{Surrogate}/u) : -1;
    try {
      this.tokenizer.write(broken < 0 ? chunk : chunk.slice(0, broken));
    } catch (cause) {
      if (this.inToken) throw cause;
      if (cause instanceof TokenizerError) throw this.refuse(unexpected(cause.message), cause);
      if ((cause as Error).name !== 'TypeError') throw cause;
      throw this.refuse('The text is not valid UTF-8. Save the file as UTF-8 or UTF-16.', cause);
    }
    if (broken >= 0) throw this.refuse('The text holds half of a surrogate pair. Correct it.');
  }

  end(): void {
    const cutShort = 'The JSON ends in the middle of a value. Check that the whole of it arrived.';
    try {
      this.tokenizer.end();
    } catch (cause) {
      throw this.inToken ? cause : this.refuse(cutShort, cause);
    }
    if (this.frames.length > 0) throw this.refuse(cutShort);
  }

  /** An error that says where the parser is. */
  refuse(problem: string, cause?: unknown): Error {
    const row = this.frames.find(({ node }) => node);
    const location = row ? `${this.visitor.location()}, ` : '';
    const key = row?.key === undefined ? '' : `key ${show(row.key)}, `;
    return invalidJson(
      `${location}${key}${location || key ? 'at' : 'At'} line ${this.line}: ${problem}`,
      cause === undefined ? undefined : { cause },
    );
  }

  private take({ token, value }: ParsedTokenInfo): void {
    const { expected } = this;
    const frame = this.frames[this.frames.length - 1];
    const wantsValue = expected === 'value' || expected === 'firstValue';
    switch (token) {
      case TokenType.SEPARATOR:
        this.line++;
        return;
      case TokenType.COLON:
        if (expected !== 'colon') break;
        this.expected = 'value';
        return;
      case TokenType.COMMA:
        if (expected !== 'comma') break;
        this.expected = frame!.array ? 'value' : 'key';
        frame!.key = undefined;
        return;
      case TokenType.LEFT_BRACE:
      case TokenType.LEFT_BRACKET:
        if (!wantsValue) break;
        return this.open(token === TokenType.LEFT_BRACKET, frame);
      case TokenType.RIGHT_BRACE:
      case TokenType.RIGHT_BRACKET:
        if (frame?.array !== (token === TokenType.RIGHT_BRACKET)) break;
        if (expected !== 'comma' && expected !== 'firstKey' && expected !== 'firstValue') break;
        this.frames.pop();
        return this.finish(frame.node, this.frames[this.frames.length - 1]);
      default:
        if (wantsValue)
          return this.finish(
            this.treat('scalar', frame) === 'build' ? (value as JsonNode) : undefined,
            frame,
          );
        if (token !== TokenType.STRING || (expected !== 'key' && expected !== 'firstKey')) break;
        frame!.key = value as string;
        this.expected = 'colon';
        return;
    }
    const closes = token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET;
    if (closes && (expected === 'key' || (expected === 'value' && frame?.array)))
      throw this.refuse(`JSON allows no comma before ${show(value)}. Remove it.`);
    const wanted = wantsValue
      ? 'a value'
      : expected === 'comma'
        ? `"," or "${frame!.array ? ']' : '}'}"`
        : expected === 'colon'
          ? '":"'
          : 'a key in double quotes';
    throw this.refuse(`Expected ${wanted}, but found ${showNode(value as JsonNode)}. Correct the JSON.`);
  }

  private treat(kind: 'array' | 'object' | 'scalar', parent: Frame | undefined): Treatment {
    if (parent && parent.treatment !== 'enter') return parent.treatment;
    return this.visitor.begin(kind, this.frames.length, parent?.key, this.line);
  }

  private open(array: boolean, parent: Frame | undefined): void {
    if (this.frames.length >= MAX_DEPTH) throw this.refuse(TOO_DEEP);
    const treatment = this.treat(array ? 'array' : 'object', parent);
    const node = treatment !== 'build' ? undefined : array ? [] : new JsonObject();
    this.frames.push({ treatment, array, node, key: undefined });
    this.expected = array ? 'firstValue' : 'firstKey';
  }

  private finish(node: JsonNode | undefined, parent: Frame | undefined): void {
    this.expected = parent ? 'comma' : 'value';
    if (node === undefined) return;
    if (!parent?.node) this.visitor.built(node);
    else if (Array.isArray(parent.node)) parent.node.push(node);
    else parent.node.add(parent.key!, node);
  }
}

function unexpected(message: string): string {
  const byte = /^Unexpected "(.)"/s.exec(message)?.[1] ?? '';
  if (byte === '/' || byte === '#') return 'JSON has no comments. Remove this one.';
  if (byte === '`') return 'This looks like a Markdown code fence. Remove it.';
  // Python writes these by default.
  if ((byte === 'N' || byte === 'I') && !/state STRING/.test(message))
    return 'JSON has no bare NaN, None or Infinity. Write null, or "Infinity" in quotes; all text needs double quotes.';
  if (byte < ' ' && /state STRING/.test(message))
    return `A string holds a raw ${show(byte)}. Close the string, or escape the character.`;
  const found = byte > '~' ? 'a character that is not ASCII' : show(byte);
  return `This is not JSON: ${found} cannot stand here. Put text and keys in straight double quotes.`;
}
