import { invalidArgument } from '../../errors.js';
import { listOf, show } from '../../messages.js';
import type { SqlValue } from '../../model/decorators.js';
import { ownsKey, type RelationshipDefinition } from '../../model/definition.js';
import type { Column, Schema } from '../../model/schema.js';
import { jsonMembersOf, type JsonMember } from '../keys.js';
import { describeLocation, pathTo, withLocation, type RowLocation } from '../location.js';
import { JsonObject, invalidJson, jsonTextOf, showNode, type JsonNode } from '../parse/tree.js';
import { isTagged, readJsonValue, type Epoch } from './value.js';

/** Stored values by column index, with undefined for a column that the row leaves out. */
export type Cells = (SqlValue | undefined)[];

/** A row of the input, checked and converted. */
export interface IncomingRow {
  /** The lazy fields that the object, a copy of a row, was marked as lacking. */
  unloaded?: readonly string[];
  readonly schema: Schema;
  /** The keys that lead to it from its top row, which has none. */
  readonly path: string;
  readonly cells: Cells;
  readonly links: { readonly link: RelationshipDefinition; readonly rows: IncomingRow[] }[];
}

// Keys that are data, such as one for each user, must not make the list grow with the input.
const MAX_UNKNOWN_KEYS = 1000;

/** Turns parsed objects into rows. */
export class RowConverter {
  readonly unknownKeys = new Set<string>();
  private readonly epoch: Epoch | undefined;
  private path = '';
  private key = '';

  constructor(epoch: Epoch | undefined) {
    if (epoch !== undefined && epoch !== 'seconds' && epoch !== 'milliseconds')
      throw invalidArgument(`epoch is 'seconds' or 'milliseconds', not ${show(epoch)}.`);
    this.epoch = epoch;
  }

  convert(schema: Schema, node: JsonNode, location: RowLocation): IncomingRow {
    try {
      return this.row(schema, node, '');
    } catch (error) {
      throw withLocation(error, describeLocation(location, pathTo(this.path, this.key)));
    }
  }

  noteUnknown(key: string): void {
    if (this.unknownKeys.size < MAX_UNKNOWN_KEYS) this.unknownKeys.add(key);
  }

  private row(schema: Schema, node: JsonNode, path: string): IncomingRow {
    const members = jsonMembersOf(schema);
    const { entity, name } = schema.definition;
    this.at(path, '');
    if (!(node instanceof JsonObject))
      throw invalidJson(`A row of ${entity} is an object, not ${showNode(node)}. Correct or remove it.`);
    const row = emptyRow(schema, path);
    if (node.unloaded) row.unloaded = node.unloaded;
    const seen: (JsonMember | undefined)[] = [];
    for (let at = 0; at < node.keys.length; at++) {
      const key = node.keys[at]!;
      const value = node.values[at]!;
      this.at(path, key);
      const member = members.find(key);
      const earlier = member ? seen.indexOf(member) : -1;
      seen.push(member);
      if (!member) this.noteUnknown(`${name}.${key}`);
      else if (earlier < 0) this.member(row, member, key, value);
      else if (jsonTextOf(node.values[earlier]!) !== jsonTextOf(value))
        throw invalidJson(`The row also has ${show(node.keys[earlier])}, with another value. Remove one.`);
    }
    if (seen.length === 0 || seen.some(Boolean)) return row;
    // Most likely an envelope or the wrong entity, which would otherwise become a row of NULLs.
    this.at(path, '');
    const [found, wanted] = [node.keys.slice(0, 5), members.entries.map(({ key }) => key)];
    throw invalidJson(
      `None of its keys (${found.map(show).join(', ')}) belongs to ${entity}, which has ${listOf(wanted)}. Pass the rows themselves, or set remoteName.`,
    );
  }

  private member(row: IncomingRow, { column, link }: JsonMember, key: string, value: JsonNode): void {
    if (column && !(link && value instanceof JsonObject && !isTagged(value)))
      return this.cell(row, column, value);
    const path = pathTo(row.path, key);
    if (link!.kind !== 'toMany') {
      row.links.push({ link: link!, rows: value === null ? [] : [this.linked(link!, value, path)] });
    } else if (Array.isArray(value)) {
      row.links.push({
        link: link!,
        rows: value.map((item, at) => this.linked(link!, item, `${path}[${at}]`)),
      });
    } else if (value !== null) {
      throw invalidJson(`This link takes an array of rows, not ${showNode(value)}. Put it in brackets.`);
    }
  }

  private cell(row: IncomingRow, column: Column, value: JsonNode): void {
    const { generated, rowid, auto } = column.definition;
    if (generated || (value === null && !column.nullable && (rowid || auto))) return;
    row.cells[column.index] = readJsonValue(column, value, this.epoch);
  }

  /** Where the link leads to a row that others may share, its key alone stands for it. */
  private linked(link: RelationshipDefinition, value: JsonNode, path: string): IncomingRow {
    const target = link.target().$schema;
    const isRow = value instanceof JsonObject && !isTagged(value);
    if (isRow || !(ownsKey(link) || link.through)) return this.row(target, value, path);
    this.at(path, '');
    const row = emptyRow(target, path);
    const column = target.column(link.to);
    row.cells[column.index] = readJsonValue(column, value, this.epoch);
    return row;
  }

  private at(path: string, key: string): void {
    this.path = path;
    this.key = key;
  }
}

export function emptyRow(schema: Schema, path: string): IncomingRow {
  return { schema, path, cells: schema.columns.map(() => undefined), links: [] };
}

/** The value of `field`, when that is all that the row gives. */
export function soleValue({ schema, cells, links }: IncomingRow, field: string): SqlValue | undefined {
  const { index } = schema.column(field);
  return links.length === 0 && cells.every((cell, at) => at === index || cell === undefined)
    ? cells[index]
    : undefined;
}
