import { IMPORTS } from './program.js';

/** A model with every field type, option and kind of link. test/expected/library holds its output. */
export const LIBRARY = {
  'types.ts': `
import type { Codec, Int } from 'rowlens';
export enum Role { Reader = 'reader', Admin = 'admin' }
export const enum Level { Low = -1, High = 10 }
export interface Address { street: string; floor?: number }
export type Isbn = string & { readonly brand: 'isbn' };
export class Money { cents = 0; }
export const money: Codec<Money, Int> = { encode: (value) => value.cents, decode: (cents) => ({ cents }) };
`,
  'model.ts': `${IMPORTS}
import { Level, Money, Role, money, type Address, type Isbn } from './types.js';

abstract class Stamped<Key> {
  id!: Key;
  @Attribute({ auto: 'createdAt' }) createdAt!: Date;
  @Attribute({ auto: 'updatedAt', date: 'iso' }) updatedAt!: Date;
}

/**
 * Someone with a library card.
 *
 * They may borrow books.
 */
@Entity({ name: 'members', renamedFrom: 'Person', indexes: [['lastName', { field: 'visits', descending: true }]] })
export class Member extends Stamped<Int> {
  /** As on the card. */
  @Attribute({ name: 'last_name', collate: 'nocase', renamedFrom: ['surname'] }) lastName!: string;
  @Attribute({ unique: true, onConflict: 'ignore', remoteName: 'e-mail' }) email?: string;
  @Attribute({ check: 'visits >= 0' }) visits: Int = 0;
  active = true;
  role: Role = Role.Reader;
  level!: Level | null;
  shift: 'early' | 'late' = 'late';
  tags: string[] = ['new'];
  address!: Address | null;
  settings?: { dark: boolean };
  photo!: Uint8Array | null;
  @Ignore cache = new Map<string, string>();
  @Relationship({ table: () => Member, onDelete: 'set null' }) sponsorId!: number | null;
  @Relationship({ by: 'sponsorId' }) sponsor!: Member | null;
  @Relationship({ by: 'sponsorId' }) sponsored!: Member[];
  @Relationship card?: Card;
  @Attribute({ remoteName: 'borrowed' }) @Relationship({ through: () => Loan }) books!: Book[];
  @Relationship({ through: () => Follow, by: 'follower' }) follows!: Member[];
}

@Entity
export class Card {
  @Attribute({ primaryKey: true }) @Relationship({ table: Member, onDelete: 'cascade' }) memberId!: Int;
  @Attribute({ index: true }) number!: bigint;
  @Relationship member!: Member;
}

@Entity({ strict: true, indexes: [{ name: 'titles', unique: true, fields: [{ sql: 'lower(title)' }], where: 'price > 0' }] })
export class Book {
  @Attribute({ auto: 'uuid' }) id!: string;
  @Attribute({ unique: true }) isbn!: Isbn;
  title!: string;
  @Attribute({ codec: money }) price!: Money;
  @Attribute({ generated: 'length(title)', stored: true }) titleLength!: Int;
  extra!: SqlValue;
}

@Entity({ withoutRowid: true, primaryKey: ['book', 'member'], checks: ['due > 0'] })
export class Loan {
  @Relationship({ table: Member, deferred: true }) member!: Int;
  @Relationship({ table: Book, key: 'isbn', onUpdate: 'cascade' }) book!: Isbn;
  @Attribute({ date: 'seconds' }) due = new Date('2030-01-01');
  @Attribute({ date: 'sql', sqlType: 'DATETIME', defaultSql: 'CURRENT_TIMESTAMP' }) since!: Date;
}

@Entity({ unique: [{ fields: ['follower', 'followed'], onConflict: 'replace' }] })
export class Follow {
  @Attribute({ autoIncrement: true }) _id!: number;
  @Relationship({ table: Member }) follower!: Int;
  @Attribute({ index: false }) @Relationship({ table: Member }) followed!: Int;
}

@Entity({ foreignKeys: [{ fields: ['book', 'member'], table: Loan, onDelete: 'cascade' }] })
export class Reminder {
  book!: string;
  member!: number;
  @Attribute({ sqlType: '' }) fee!: number | null;
}

@View({ sql: 'SELECT member FROM Borrowers WHERE loans > 2' })
export class Avid {
  member!: Int;
}

@View({
  name: 'Borrowers',
  sql: \`
    SELECT member, count(*) AS loans
    FROM Loan
    GROUP BY member;
  \`,
})
export class Borrower {
  member!: Int;
  loans!: Int;
}

@Query<{ before: Date; roles: Role[]; name?: string }>({
  sql: 'SELECT m.id, last_name FROM members m JOIN Loan ON member = m.id WHERE due < :before AND role IN (:roles) AND last_name = coalesce(:name, last_name)',
})
export class Overdue {
  id!: Int;
  @Attribute({ name: 'last_name' }) lastName!: string;
}
`,
};
