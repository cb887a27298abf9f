import { oneLine } from '../../base/text.js';
import type { Terms } from './terms.js';
import { isMark, isTagged, mayClose, mayOpen, type Word } from './word.js';

export interface Split {
  before: Phrase;
  match: Phrase;
  after: Phrase;
}

/** A run of tagged words, which can always give back the text as it was typed. */
export class Phrase {
  constructor(
    private readonly source: string,
    readonly words: readonly Word[],
  ) {}

  get length(): number {
    return this.words.length;
  }

  get first(): Word | undefined {
    return this.words[0];
  }

  get last(): Word | undefined {
    return this.words.at(-1);
  }

  get firstKey(): string {
    return this.first?.key ?? '';
  }

  /** As it is understood: in lower case, written out and corrected. */
  get keys(): string {
    return this.words.map(({ key }) => key).join(' ');
  }

  /** As typed, on one line. */
  get text(): string {
    let [text, end] = ['', this.first?.start ?? 0];
    for (const word of this.words) {
      // The two words of a contraction have one place. Words that were left out leave a space.
      if (word.end > end) text += (word.start > end ? ' ' : '') + this.source.slice(word.start, word.end);
      end = Math.max(end, word.end);
    }
    return oneLine(text);
  }

  /** The text without marks at its ends, or the quotation that it consists of. */
  get value(): string {
    const { text, words } = this.trimmed();
    return words.length === 1 && words[0]?.kind === 'quotation' ? text.slice(1, -1).trim() : text;
  }

  /** The words that are no punctuation. */
  get spoken(): Word[] {
    return this.words.filter((word) => !isMark(word));
  }

  get isEmpty(): boolean {
    return this.words.every(isMark);
  }

  /** The phrase, unless it has nothing but marks. */
  get nonEmpty(): Phrase | undefined {
    return this.isEmpty ? undefined : this;
  }

  typedAt(position: number): string {
    return this.slice(position, position + 1).text;
  }

  slice(from: number, to?: number): Phrase {
    return new Phrase(this.source, this.words.slice(from, to));
  }

  /** The words of this phrase that come before those of `later`. */
  upTo(later: Phrase): Phrase {
    const { first } = later;
    const at = this.words.findIndex(({ start, lemma }) => start === first?.start && lemma === first.lemma);
    return first ? this.slice(0, Math.max(at, 0)) : this;
  }

  /** This phrase and those that follow it in the text. */
  plus(...next: Phrase[]): Phrase {
    return new Phrase(this.source, [...this.words, ...next.flatMap(({ words }) => words)]);
  }

  /** With a verb at its start matched by its plain form, as “taking” is in “would you mind taking it off”. */
  withPlainVerb(): Phrase {
    const [first, ...rest] = this.words;
    return first?.tag === 'VERB' ? new Phrase(this.source, [{ ...first, key: first.lemma }, ...rest]) : this;
  }

  /** The quotations in it, each as a phrase. */
  get quotations(): Phrase[] {
    return this.words.flatMap(({ kind }, at) => (kind === 'quotation' ? [this.slice(at, at + 1)] : []));
  }

  trimmed(): Phrase {
    const from = this.words.findIndex(mayOpen);
    const last = this.words.findLastIndex(mayClose);
    return this.isEmpty ? this.slice(0, 0) : this.slice(from, last + 1);
  }

  /** How many words of a term stand at a position. */
  lengthAt(position: number, wanted: Terms): number {
    const runs = wanted.get(this.words[position]?.key ?? '') ?? [];
    return runs.find((run) => run.every((key, at) => this.words[position + at]?.key === key))?.length ?? 0;
  }

  hasAt(position: number, ...wanted: Terms[]): boolean {
    return wanted.some((each) => this.lengthAt(position, each) > 0);
  }

  startsWith(...wanted: Terms[]): boolean {
    return this.hasAt(0, ...wanted);
  }

  endsWith(wanted: Terms): boolean {
    return this.before(wanted) !== undefined;
  }

  /** What follows the term that it starts with. The first list that has one decides. */
  after(...wanted: Terms[]): Phrase | undefined {
    const found = wanted.find((each) => this.startsWith(each));
    return found && this.slice(this.lengthAt(0, found));
  }

  /** What comes before the term that it ends with. */
  before(wanted: Terms): Phrase | undefined {
    const at = this.words.findIndex(
      (_, position) => position + this.lengthAt(position, wanted) === this.length,
    );
    return at < 0 ? undefined : this.slice(0, at);
  }

  /** Each way to cut it at a term, from left to right. */
  splits(wanted: Terms): Split[] {
    const found: Split[] = [];
    for (let at = 0; at < this.length; at++) {
      const end = at + this.lengthAt(at, wanted);
      if (end === at) continue;
      found.push({ before: this.slice(0, at), match: this.slice(at, end), after: this.slice(end) });
      at = end - 1;
    }
    return found;
  }

  split(wanted: Terms): Split | undefined {
    return this.splits(wanted)[0];
  }

  has(...wanted: Terms[]): boolean {
    return this.words.some((_, at) => this.hasAt(at, ...wanted));
  }

  hasTag(...tags: string[]): boolean {
    return this.words.some((word) => isTagged(word, ...tags));
  }

  hasKind(kind: Word['kind']): boolean {
    return this.words.some((word) => word.kind === kind);
  }

  /** The pieces between the terms. */
  parts(wanted: Terms): Phrase[] {
    const found = this.split(wanted);
    const parts = found ? [found.before.trimmed(), ...found.after.parts(wanted)] : [this.trimmed()];
    return parts.filter(({ isEmpty }) => !isEmpty);
  }

  /** Without the marks and the terms at its start, however many. */
  skip(...wanted: Terms[]): Phrase {
    const from = this.words.findIndex(mayOpen);
    const rest = this.slice(from < 0 ? this.length : from);
    const length = Math.max(0, ...wanted.map((each) => rest.lengthAt(0, each)));
    return length > 0 ? rest.slice(length).skip(...wanted) : rest;
  }

  /** The same at its end. */
  skipEnd(...wanted: Terms[]): Phrase {
    const rest = this.trimmed();
    const shorter = wanted.map((each) => rest.before(each)).find(Boolean);
    return shorter ? shorter.skipEnd(...wanted) : rest;
  }

  /** The words that are left when marks and the terms are taken out, wherever they stand. */
  except(...wanted: Terms[]): Word[] {
    const left: Word[] = [];
    for (let at = 0; at < this.length;) {
      const length = Math.max(0, ...wanted.map((each) => this.lengthAt(at, each)));
      const word = this.words[at];
      if (length === 0 && word && !isMark(word)) left.push(word);
      at += Math.max(length, 1);
    }
    return left;
  }

  isOnly(...wanted: Terms[]): boolean {
    return !this.isEmpty && this.except(...wanted).length === 0;
  }
}
