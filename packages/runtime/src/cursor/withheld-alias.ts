/** The name under which a provider sends NULL in the place of a hidden column. No wrapper finds it. */
export function withheldAlias(alias: string): string {
  return `${alias} (not exposed)`;
}
