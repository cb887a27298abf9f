/** Whether a code point is in a set. */
export type CharacterSet = (code: number) => boolean;

/** Only ever tries one character, so the platform's own matcher is safe here. */
function setOf(pattern: RegExp): CharacterSet {
  return (code) => pattern.test(String.fromCodePoint(code));
}

export const isWord = setOf(/[\p{L}\p{Mn}\p{Nd}\p{Pc}]/u);
export const isSpace = setOf(/[\f\n\r\t\v\x85\p{Z}]/u);

export const CLASSES: Partial<Record<string, CharacterSet>> = { d: setOf(/\p{Nd}/u), s: isSpace, w: isWord };

export function isNewline(code: number): boolean {
  return (code >= 0x0a && code <= 0x0d) || code === 0x85 || code === 0x2028 || code === 0x2029;
}

/** A Unicode category, such as `Lu`. */
export function category(name: string): CharacterSet | undefined {
  const known = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|S[mcko]?|Z[slp]?|C[cfson]?)$/.test(name);
  return known ? setOf(new RegExp(`\\p{${name}}`, 'u')) : undefined;
}

export function inAnyCase(set: CharacterSet): CharacterSet {
  return (code) => {
    const character = String.fromCodePoint(code);
    const variants = [character.toLowerCase(), character.toUpperCase()].filter(
      (each) => each.length === character.length,
    );
    return set(code) || variants.some((each) => set(each.codePointAt(0) ?? code));
  };
}
