// A backtracking matcher that pays for every step, so no pattern can run longer than the formula may.
import type { Context } from '../values/faults.js';
import { isNewline, isWord } from './characters.js';
import type { Body, Instruction, Loop, Program } from './program.js';
import type { Anchor } from './tree.js';

export interface Found {
  readonly start: number;
  readonly text: string;
  /** `null` for a group that took no part. */
  readonly groups: readonly (string | null)[];
  /** Where to look for the next match. */
  readonly next: number;
}

const UNSET = -1;
/** An instruction is much less work than an operation of a formula. */
const STEP = 0.2;

function widthOf(code: number | undefined): number {
  return code !== undefined && code > 0xffff ? 2 : 1;
}

function codeBefore(text: string, at: number): number | undefined {
  const pair = text.codePointAt(at - 2);
  return widthOf(pair) === 2 ? pair : text.codePointAt(at - 1);
}

function holds(anchor: Anchor, text: string, at: number): boolean {
  const before = codeBefore(text, at);
  const after = text.codePointAt(at);
  if (anchor === 'boundary' || anchor === 'noBoundary') {
    return (
      ((before !== undefined && isWord(before)) !== (after !== undefined && isWord(after))) ===
      (anchor === 'boundary')
    );
  }
  // A carriage return and a line feed are one line break.
  if (before === 0x0d && after === 0x0a) return false;
  if (anchor === 'start' || anchor === 'lineStart')
    return before === undefined || (anchor === 'lineStart' && isNewline(before));
  if (after === undefined) return true;
  return (
    isNewline(after) && (anchor === 'lineEnd' || at + (text.startsWith('\r\n', at) ? 2 : 1) === text.length)
  );
}

class Matcher {
  readonly slots: number[];
  /** Pairs of a slot and what it held, to restore on the way back. */
  private readonly changes: [slot: number, was: number][] = [];

  constructor(
    private readonly program: Program,
    private readonly text: string,
    private readonly context: Context,
  ) {
    context.spend(program.slots * STEP);
    this.slots = new Array<number>(program.slots).fill(UNSET);
  }

  /** Where the match ends. */
  match({ instructions, backward }: Body, start: number): number | undefined {
    const untouched = this.changes.length;
    const choices: { next: number; at: number; changes: number }[] = [];
    let next = 0;
    let at = start;
    for (let instruction = instructions[0]; instruction; instruction = instructions[next]) {
      this.context.spend(STEP);
      next++;
      if (instruction.kind === 'jump') next = instruction.to;
      else if (instruction.kind === 'fork')
        choices.push({ next: instruction.to, at, changes: this.changes.length });
      else if (instruction.kind === 'loop') {
        const [first, second] = this.waysOn(instruction, next, at);
        if (second !== undefined) choices.push({ next: second, at, changes: this.changes.length });
        next = first;
      } else {
        const reached = this.step(instruction, at, backward);
        if (reached !== undefined) at = reached;
        else {
          const choice = choices.pop();
          this.restore(choice?.changes ?? untouched);
          if (!choice) return undefined;
          ({ next, at } = choice);
        }
      }
    }
    return at;
  }

  captured(group: number): string | null {
    const [start = UNSET, end = UNSET] = this.slots.slice(2 * group, 2 * group + 2);
    return start === UNSET || end === UNSET ? null : this.text.slice(start, end);
  }

  /** The instruction to go on with, and the one to try if that fails. */
  private waysOn({ slot, least, most, lazy, exit }: Loop, body: number, at: number): [number, number?] {
    const rounds = this.slots[slot] ?? 0;
    if (rounds < least) return [body];
    if (rounds >= most || this.slots[slot + 1] === at) return [exit];
    return lazy ? [exit, body] : [body, exit];
  }

  private step(instruction: Instruction, at: number, backward: boolean): number | undefined {
    switch (instruction.kind) {
      case 'set': {
        this.context.spend(instruction.cost * STEP);
        const code = backward ? codeBefore(this.text, at) : this.text.codePointAt(at);
        return code !== undefined && instruction.has(code)
          ? at + (backward ? -1 : 1) * widthOf(code)
          : undefined;
      }
      case 'anchor':
        return holds(instruction.anchor, this.text, at) ? at : undefined;
      case 'look':
        return (this.match(instruction.body, at) === undefined) === instruction.negated ? at : undefined;
      case 'reference':
        return this.repeatOf(instruction.group, at, backward);
      case 'mark':
        this.set(instruction.slot, at);
        return at;
      case 'enter':
      case 'round': {
        const entering = instruction.kind === 'enter';
        this.set(instruction.slot, entering ? 0 : (this.slots[instruction.slot] ?? 0) + 1);
        this.set(instruction.slot + 1, entering ? UNSET : at);
        return at;
      }
      default:
        return at;
    }
  }

  private repeatOf(group: number, at: number, backward: boolean): number | undefined {
    const wanted = this.captured(group);
    if (wanted === null) return undefined;
    this.context.spend(wanted.length * STEP);
    const end = at + (backward ? -wanted.length : wanted.length);
    const found = this.text.substring(at, end);
    return (this.program.ignoresCase ? found.toLowerCase() === wanted.toLowerCase() : found === wanted)
      ? end
      : undefined;
  }

  private set(slot: number, value: number): void {
    this.changes.push([slot, this.slots[slot] ?? UNSET]);
    this.slots[slot] = value;
  }

  private restore(length: number): void {
    for (const [slot, was] of this.changes.splice(length).reverse()) this.slots[slot] = was;
  }
}

/** The first match that starts at `from` or later. */
export function search(program: Program, text: string, from: number, context: Context): Found | undefined {
  const matcher = new Matcher(program, text, context);
  for (let start = from; start <= text.length; start += widthOf(text.codePointAt(start))) {
    const end = matcher.match(program.body, start);
    if (end === undefined) continue;
    const groups = Array.from({ length: program.groups }, (_, group) => matcher.captured(group));
    return {
      start,
      text: text.slice(start, end),
      groups,
      next: end > start ? end : end + widthOf(text.codePointAt(end)),
    };
  }
  return undefined;
}
