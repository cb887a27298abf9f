import type { CharacterSet } from './characters.js';

export type Anchor = 'start' | 'end' | 'lineStart' | 'lineEnd' | 'boundary' | 'noBoundary';

export type Term =
  /** `cost` is in steps, for a set that has many ranges to try. */
  | { readonly kind: 'set'; readonly has: CharacterSet; readonly cost: number }
  | { readonly kind: 'anchor'; readonly anchor: Anchor }
  | { readonly kind: 'sequence'; readonly terms: readonly Term[] }
  | { readonly kind: 'either'; readonly terms: readonly Term[] }
  | { readonly kind: 'capture'; readonly group: number; readonly term: Term }
  | {
      readonly kind: 'repeat';
      readonly least: number;
      readonly most: number;
      readonly lazy: boolean;
      readonly term: Term;
    }
  | { readonly kind: 'look'; readonly behind: boolean; readonly negated: boolean; readonly term: Term }
  | { readonly kind: 'reference'; readonly group: number };

export function canBeEmpty(term: Term): boolean {
  switch (term.kind) {
    case 'set':
    case 'reference':
      return false;
    case 'sequence':
      return term.terms.every(canBeEmpty);
    case 'either':
      return term.terms.some(canBeEmpty);
    case 'capture':
      return canBeEmpty(term.term);
    case 'repeat':
      return term.least === 0 || canBeEmpty(term.term);
    default:
      return true;
  }
}
