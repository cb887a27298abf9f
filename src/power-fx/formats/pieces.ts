/** One character of a format, or a stretch that is quoted or escaped and so has no meaning. */
export interface Piece {
  readonly text: string;
  readonly literal: boolean;
}

export function piecesOf(format: string): Piece[] {
  return [...format.matchAll(/"([^"]*)"?|\\(.)|./gsu)].map(([all, quoted, escaped]) => {
    const literal = quoted ?? escaped;
    return { text: literal ?? all, literal: literal !== undefined };
  });
}
