/** What runs this program, for messages. Bun and Deno also report a Node version, which their users cannot change. */
export function platform(): { name: 'Bun' | 'Deno' | 'Node'; label: string } {
  const { bun, deno, node } = process.versions;
  const name = bun ? 'Bun' : deno ? 'Deno' : 'Node';
  return { name, label: `${name} ${bun ?? deno ?? node}` };
}
