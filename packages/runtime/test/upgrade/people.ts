import { make } from './models.js';

/** The table that most upgrade tests start from. */
export const person = (fields, options = '') => `@Entity(${options}) class Person { _id!: Int; ${fields} }`;

/** The options for an upgrade with one step. */
export const only = (up, version = 2) => ({ migrations: [{ version, name: 'step', up }] });

export const BASE = person('name!: string; nick!: string | null');
export const REBUILT = person("name: string = 'x'; nick!: string | null");
export const ROWS = "INSERT INTO Person VALUES (1, 'Ada', 'countess'), (2, 'Bob', NULL), (3, 'Bob', NULL);";
export const people = (script = '') => make(BASE, ROWS + script);
