import type { Cursor } from 'rowlens';
import { PersonEntity } from './generated/index.js';

/** Behaviour belongs on a subclass of the wrapper. */
export class MyPerson extends PersonEntity {
  get displayName(): string {
    return this.nickname ?? `${this.firstName} ${this.lastName}`;
  }
}

/** Fills the views of a list from a cursor, with one wrapper for every row. */
export class PeopleAdapter {
  readonly #cursor: Cursor;
  readonly #person = new MyPerson();

  constructor(cursor: Cursor) {
    this.#cursor = cursor;
  }

  get count(): number {
    return this.#cursor.count;
  }

  bindView(view: { textContent: string | null }, position: number): void {
    this.#cursor.moveToPosition(position);
    const person = this.#person.fromCursor(this.#cursor);
    view.textContent = `${person.displayName}, visits: ${person.visits}`;
  }
}
