// Turns a pattern into instructions, so that matching needs no recursion and each step can be counted.
import type { Pattern } from './reader.js';
import type { Term } from './tree.js';

export interface Loop {
  readonly kind: 'loop';
  /** Holds the number of rounds. The slot after it holds where the last round began. */
  readonly slot: number;
  readonly least: number;
  readonly most: number;
  readonly lazy: boolean;
  exit: number;
}

export type Instruction =
  | Extract<Term, { kind: 'set' | 'anchor' | 'reference' }>
  | Loop
  /** Goes on, and tries `to` if that fails. */
  | { readonly kind: 'fork' | 'jump'; to: number }
  | { readonly kind: 'mark' | 'enter' | 'round'; readonly slot: number }
  | { readonly kind: 'look'; readonly negated: boolean; readonly body: Body };

export interface Body {
  readonly instructions: readonly Instruction[];
  /** A lookbehind reads from right to left. */
  readonly backward: boolean;
}

export interface Program {
  readonly body: Body;
  /** Group `n` has its start in slot `2n`, and its end in the next. */
  readonly groups: number;
  readonly slots: number;
  readonly ignoresCase: boolean;
}

export function compile({ term: root, names, ignoresCase }: Pattern): Program {
  let slots = 2 * names.length;
  const bodyOf = (whole: Term, backward: boolean): Body => {
    const instructions: Instruction[] = [];
    const add = <Added extends Instruction>(instruction: Added): Added => {
      instructions.push(instruction);
      return instruction;
    };
    const emit = (term: Term): void => {
      switch (term.kind) {
        case 'sequence':
          (backward ? term.terms.toReversed() : term.terms).forEach(emit);
          break;
        case 'either': {
          const jumps = term.terms.slice(0, -1).map((option) => {
            const fork = add({ kind: 'fork', to: 0 });
            emit(option);
            const jump = add({ kind: 'jump', to: 0 });
            fork.to = instructions.length;
            return jump;
          });
          term.terms.slice(-1).forEach(emit);
          for (const jump of jumps) jump.to = instructions.length;
          break;
        }
        case 'capture':
          add({ kind: 'mark', slot: 2 * term.group + Number(backward) });
          emit(term.term);
          add({ kind: 'mark', slot: 2 * term.group + Number(!backward) });
          break;
        case 'repeat': {
          const { least, most, lazy } = term;
          const { slot } = add({ kind: 'enter', slot: (slots += 2) - 2 });
          const top = instructions.length;
          const loop = add({ kind: 'loop', slot, least, most, lazy, exit: 0 });
          add({ kind: 'round', slot });
          emit(term.term);
          add({ kind: 'jump', to: top });
          loop.exit = instructions.length;
          break;
        }
        case 'look':
          add({ kind: 'look', negated: term.negated, body: bodyOf(term.term, term.behind) });
          break;
        default:
          add(term);
      }
    };
    emit(whole);
    return { instructions, backward };
  };
  const body = bodyOf(root, false);
  return { body, groups: names.length, slots, ignoresCase };
}
