export type Variables = ReadonlyMap<string, string>;

const PLACEHOLDER = /\$\{\{ *([A-Za-z_]\w*) *\}\}/g;

/** The names of the toolkit placeholders, `${{NAME}}`, in a text. */
export function placeholdersIn(text: string): string[] {
  return text.includes('${{')
    ? [...new Set(Array.from(text.matchAll(PLACEHOLDER), ([, name = '']) => name))]
    : [];
}

/** Fills those that have a value and leaves the rest. A value is never expanded again. */
export function fillPlaceholders(text: string, variables: Variables): string {
  return text.replace(PLACEHOLDER, (placeholder, name: string) => variables.get(name) ?? placeholder);
}

export function withoutPlaceholders(text: string): string {
  return text.replace(PLACEHOLDER, '');
}
