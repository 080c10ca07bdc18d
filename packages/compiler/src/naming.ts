import type { Schema } from './schema.js';

export type Naming = 'snake_case' | undefined;

/** The SQL name for a class's or a field's name. */
export function sqlNameFor(name: string, naming: Naming): string {
  return naming ? separateWords(name, '_') : name;
}

export function generatedNames({
  kind,
  source,
}: Schema): Record<'wrapper' | 'row' | 'insert' | 'params' | 'file', string> {
  const name = source.name.value;
  const suffix = { table: 'Entity', view: 'View', query: 'Query' }[kind];
  return {
    wrapper: name + suffix,
    row: `${name}Row`,
    insert: `${name}Insert`,
    params: `${name}Params`,
    file: `${separateWords(name, '-').replaceAll('_', '-').replace(/^-+/, '_')}-${suffix.toLowerCase()}`,
  };
}

// userID -> user_id, HTTPServer -> http_server, imageURLs -> image_urls, exportHTMLAsText -> export_html_as_text
function separateWords(name: string, separator: string): string {
  return name
    .replace(/(?<=\p{Lu}{2})s(?!\p{Ll}|(?<=[AI]s)\p{Lu})/gu, 'S')
    .replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, separator)
    .toLowerCase();
}
