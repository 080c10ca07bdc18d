/** How the relative imports of generated files end. */
export type ImportExtension = '.js' | '.ts' | '';

export function isImportExtension(value: unknown): value is ImportExtension {
  return value === '.js' || value === '.ts' || value === '';
}

/** Turns the path of a source file into what an import of it says. JavaScript and JSON files keep their names. */
export function withImportExtension(file: string, extension: ImportExtension = '.js'): string {
  return file.replace(/(\.d)?\.([cm]?)tsx?$/, (own, declaration: string | undefined, format: string) => {
    // What runs in place of a declaration file is the JavaScript beside it.
    if (extension === '.ts' && !declaration) return own;
    // TypeScript finds no .mts or .cts file without an extension.
    return extension === '' && !format ? '' : `.${format}js`;
  });
}
