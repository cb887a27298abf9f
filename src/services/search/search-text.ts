/** Words as search compares them: lower case, with accents on Latin letters dropped. */
export function searchWords(text: string): string[] {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .toLowerCase()
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .filter(Boolean);
}

export function searchTextOf(agent: { name: string; description: string; ownerName: string }): string {
  return searchWords(`${agent.name} ${agent.description} ${agent.ownerName}`).join(' ');
}
