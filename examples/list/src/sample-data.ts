import type { Database } from 'rowlens';
import { ProgressEntity } from './generated/index.js';

const TOTAL = 500_000;
const BATCH = 10_000;

const FIRST =
  `Ada Aiko Amara Anders Arjun Astrid Bea Bruno Camila Chen Clara Dara Diego Elena Elias Emeka Esra
  Farah Felix Freya Grace Hana Hugo Idris Imani Ines Ivan Jonas Jun Kai Kofi Lars Layla Leo Lina Luca Malik Mara
  Mateo Mei Mira Nadia Niko Noor Olga Omar Oscar Petra Priya Quinn Rafael Rosa Sami Sofia Tariq Thea Uma Vera
  Wei Ximena Yara Yusuf Zane Zoe Zoë`.split(/\s+/);
const STEMS =
  `Ash Bell Black Brad Brook Cald Carr Dal Dun East Elm Fair Fern Gold Green Hal Hart Haw Iron Kings
  Lang Lind Lock Mar Mill Moor New Nor Oak Pem Red Ross Sand Shel Stan Thorn Under Wake West Whit`.split(
    /\s+/,
  );
const ENDINGS = 'berg bourne bury by croft dale field ford gate ham ley more stead ton well wood'.split(' ');
const CITIES = `Accra, Athens, Auckland, Bangkok, Berlin, Bogotá, Cairo, Cape Town, Chicago, Dublin, Hanoi,
  Helsinki, Istanbul, Jakarta, Kraków, Kyoto, Lagos, Lima, Lisbon, Melbourne, Mexico City, Montréal, Mumbai,
  Nairobi, Oslo, Prague, Reykjavík, São Paulo, Seoul, Taipei, Vienna, Zürich`.split(/,\s+/);

// The full-text index is written out after each statement, so one for a whole batch is several times quicker.
const INSERT_ALL = `INSERT INTO Contact (name, email, city, added)
  SELECT value ->> 'name', value ->> 'email', value ->> 'city', value ->> 'added' FROM json_each(?)`;

/** Adds the contacts that are still missing, a batch at a time, so that the page's queries run in between. */
export async function fill(db: Database): Promise<void> {
  db.insert(ProgressEntity, { id: 1, done: 0, total: TOTAL, started: new Date() }, { onConflict: 'ignore' });
  const progress = db.get(ProgressEntity, 1)!;
  while (progress.done < progress.total) {
    await new Promise((resolve) => setTimeout(resolve, 20));
    const { done, started } = progress;
    const contacts = Array.from({ length: BATCH }, (_, index) => sampleContact(done + index, started));
    db.transaction(() => {
      db.run(INSERT_ALL, [JSON.stringify(contacts)]);
      progress.done += BATCH;
      db.save(progress);
    });
  }
}

function sampleContact(number: number, started: Date) {
  let state = number;
  const pick = (words: string[]): string => {
    state = Math.imul(state + 0x9e3779b9, 0x85ebca6b);
    state ^= state >>> 15;
    return words[(state >>> 8) % words.length];
  };
  const [city, first, last] = [pick(CITIES), pick(FIRST), pick(STEMS) + pick(ENDINGS)];
  return {
    name: `${first} ${last}`,
    email: `${first}.${last}${number % 97}@example.com`.toLowerCase(),
    city,
    added: started.getTime() - number * 11 * 60_000,
  };
}
