const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\u30FC\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
const LETTER = String.raw`[\p{L}\p{M}\p{N}]`;
const WORD = new RegExp(`((?:(?=[${UNSPACED}])${LETTER})+)|(?:(?![${UNSPACED}])${LETTER})+`, 'gu');

/** Accents, the vowel signs of Hebrew and Arabic, and characters that do not show. */
const OPTIONAL = /[\u0300-\u036F]|[\u0591-\u05BD]|[\u064B-\u065F]|\u0640|\p{Default_Ignorable_Code_Point}/gu;

/** Letters that Unicode does not take apart, as they are typed on a keyboard without them. */
const PLAIN: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ı: 'i', ς: 'σ' };

/**
 * Words as search compares them: lower case and without accents. Where a script has no spaces, each character is
 * indexed alone, so a run of it comes back as one word with spaces inside.
 */
export function searchWords(text: string): string[] {
  const folded = text
    .normalize('NFKD')
    .toLowerCase()
    .replace(OPTIONAL, '')
    .normalize('NFC')
    .replace(/[ßæœøłđıς]/g, (letter) => PLAIN[letter] ?? letter);
  return Array.from(folded.matchAll(WORD), ([word, run]) => (run ? Array.from(run).join(' ') : word));
}

/** ` name | description | owner `, with a space on both sides of each word. A new form needs a migration. */
export function searchTextOf(agent: { name: string; description: string; ownerName: string }): string {
  return [agent.name, agent.description, agent.ownerName]
    .map((part) => ` ${searchWords(part).join(' ')} `)
    .join('|');
}
