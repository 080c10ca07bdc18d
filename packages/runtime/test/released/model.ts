// What the files in 934a136/ hold. That commit wrote them, and every later release must read them, so neither they
// nor this model ever change.
import { readFileSync } from 'node:fs';

export const MODEL = `
  @Entity({ indexes: [['text', 'int']], checks: ['real < 100'] })
  export class Everything {
    @Attribute({ autoIncrement: true }) id!: Int;
    int: Int = 1;
    real!: number;
    big!: bigint;
    @Attribute({ unique: true, collate: 'nocase' }) text!: string;
    flag!: boolean;
    bytes!: Uint8Array;
    milliseconds!: Date;
    @Attribute({ date: 'seconds' }) seconds!: Date;
    @Attribute({ date: 'iso' }) iso!: Date;
    @Attribute({ date: 'sql' }) sql!: Date;
    @Attribute({ date: 'day' }) day!: Date;
    choice!: 'a' | 'b';
    json!: { tags: string[] };
    anything!: SqlValue;
    @Attribute({ generated: 'int * 2' }) twice!: Int;
    @Relationship({ table: () => Everything, onDelete: 'set null' }) parent!: Int | null;
  }
  @View({ sql: 'SELECT text FROM Everything' }) class Texts { text!: string }`;
const DATE = new Date('2030-01-31T09:00:00Z');
export const ROW = {
  id: 1,
  int: 2 ** 53 - 1 - 2 ** 52,
  real: 0.1,
  big: -(2n ** 63n),
  text: 'é\0😀',
  flag: true,
  bytes: new Uint8Array([0, 255]),
  milliseconds: DATE,
  seconds: DATE,
  iso: DATE,
  sql: DATE,
  day: new Date('2030-01-31'),
  choice: 'b',
  json: { tags: ['x'] },
  anything: '007',
  twice: 2 ** 53 - 2,
  parent: 1,
};

export function releasedFile(name) {
  return readFileSync(new URL(`934a136/${name}`, import.meta.url));
}
