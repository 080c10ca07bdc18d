// Turns what a person typed into a query of FTS5. Every word is quoted, so nothing in it is syntax.
import type { Tokenizer } from '../../model/full-text.js';

export interface Match {
  /** For MATCH. Undefined if the index has nothing to look for. */
  readonly query: string | undefined;
  /** The words that are too short for trigrams, each as a class of characters for each of its own. */
  readonly short: readonly string[];
}

// Symbols beyond ASCII stay in their word, for FTS5 to judge: its tables are older, and take a new emoji for a letter.
const BETWEEN_WORDS = /[\s\p{P}\p{Cc}$+<=>^`|~]+/u;
const HAS_LETTER = /[\p{L}\p{N}\p{Co}]/u;
const ACCENTS = /[\u0300-\u036f]/g;
// FTS5 ignores the accents of Latin letters only. These are the others, by their bare letter.
const ACCENTED: Record<string, string> = {
  α: 'ά',
  ε: 'έ',
  η: 'ή',
  ι: 'ίϊΐ',
  ο: 'ό',
  υ: 'ύϋΰ',
  ω: 'ώ',
  е: 'ё',
};
const MAX_SPELLINGS = 40;

export function matchOf(text: string, tokenizer: Tokenizer | undefined): Match {
  if (tokenizer === 'trigram') {
    const words = [...new Set(text.split(/\s+/).filter(Boolean))];
    const isShort = (word: string): boolean => [...word.replace(ACCENTS, '')].length < 3;
    const long = words.filter((word) => !isShort(word)).map((word) => spellings(word, ''));
    return { query: long.join(' AND ') || undefined, short: words.filter(isShort).map(patternOf) };
  }
  const all = text.split(BETWEEN_WORDS).filter(Boolean);
  // Beside AND, a phrase that FTS5 finds no word in would match nothing.
  const words = all.some((word) => HAS_LETTER.test(word)) ? all.filter((word) => HAS_LETTER.test(word)) : all;
  const phrases = words.map((word, at) => spellings(word, at === words.length - 1 ? '*' : ''));
  return { query: [...new Set(phrases)].join(' AND ') || '""', short: [] };
}

/** The word as a phrase. A Greek or Russian word has one accent at most, so it is also tried with each that it could have. */
function spellings(word: string, suffix: string): string {
  const bare = [...word].map((letter) => {
    const plain = bareLetter(letter);
    return plain in ACCENTED ? plain : letter;
  });
  const found = new Set([word, bare.join('')]);
  for (let at = 0; at < bare.length && found.size < MAX_SPELLINGS; at++)
    for (const accented of ACCENTED[bare[at]!] ?? '') found.add(bare.with(at, accented).join(''));
  const phrases = Array.from(found, (spelling) => `"${spelling.replaceAll('"', '""')}"${suffix}`);
  return phrases.length === 1 ? phrases[0]! : `(${phrases.join(' OR ')})`;
}

function bareLetter(letter: string): string {
  // The breve makes another letter of the Cyrillic и.
  const bare = /[йЙ]/.test(letter) ? letter : letter.normalize('NFD').replace(ACCENTS, '').normalize('NFC');
  return bare.toLowerCase().replace('ς', 'σ');
}

let lettersByBare: Map<string, string> | undefined;

/** A pattern that GLOB reads. Each letter becomes the class of its cases and accents, as in `[eEéÉ…]`. */
function patternOf(word: string): string {
  if (!lettersByBare) {
    lettersByBare = new Map();
    // The alphabets that have accents end here.
    for (let code = 0x41; code < 0x2000; code++) {
      const letter = String.fromCharCode(code);
      const bare = bareLetter(letter);
      if (/\p{L}/u.test(letter)) lettersByBare.set(bare, (lettersByBare.get(bare) ?? '') + letter);
    }
  }
  const classes = [...word.normalize('NFC')].map((letter) => {
    const cases = [letter.toLowerCase(), letter.toUpperCase()].filter((other) => [...other].length === 1);
    const members = new Set([letter, ...cases, ...(lettersByBare!.get(bareLetter(letter)) ?? '')]);
    // At the start of a class, it would turn the class round.
    return letter === '^' ? letter : `[${[...members].join('')}]`;
  });
  return classes.join('');
}
