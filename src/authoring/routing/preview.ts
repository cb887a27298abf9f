import { createRequire } from 'node:module';
import type MiniSearch from 'minisearch';
import { listOf, quote } from '../../base/text.js';
import { termsOf } from './terms.js';

/** A function, a topic or a tool that a prompt may be routed to. */
export interface Candidate {
  /** The plugin that it belongs to. */
  group: string;
  name: string;
  description: string;
  parameters: readonly string[];
}

type Field = keyof Candidate;
type MatchStep = readonly [field: Field, by: 'words' | 'meaning'];

/** The fields by which an orchestrator matches a prompt, in the order that it tries them. */
export type MatchOrder = readonly MatchStep[];

const SLOTS = 5;
/** Our own floors, below which a likeness is taken for chance. */
const FLOORS = { embeddings: 0.3, terms: 0.05 };
const LABELS: Record<Field, string> = {
  name: 'Its name',
  description: 'Its description',
  group: 'Its plugin’s name',
  parameters: 'One of its inputs',
};

export interface RoutingOptions {
  order: MatchOrder;
  /** What else the reader should know of this orchestrator's choice. */
  note?: string;
  /** A vector for each of `textsToEmbed`. Unless all are there, stemmed terms are used. */
  embeddings?: ReadonlyMap<string, readonly number[]>;
}

export interface RoutingPreview<Item extends Candidate = Candidate> {
  slots: { candidate: Item; reason: string }[];
  meaning: 'embeddings' | 'terms';
  /** How far to trust it, as plain text. */
  caveat: string;
}

export function textsToEmbed(prompt: string, candidates: readonly Candidate[]): string[] {
  const texts = [prompt, ...candidates.flatMap(({ description, group }) => [description, group])];
  return [...new Set(texts)].filter((text) => text !== '');
}

function cosine(left: readonly number[] = [], right: readonly number[] = []): number {
  const dot = (a: readonly number[], b: readonly number[]): number =>
    a.reduce((sum, value, at) => sum + value * (b[at] ?? 0), 0);
  return dot(left, right) / Math.sqrt(dot(left, left) * dot(right, right)) || 0;
}

const textIn = (candidate: Candidate, field: Field): string => [candidate[field]].flat().join(' ');

/** Scores each text against a prompt's terms, by a cosine in which rare terms weigh more. */
function termLikeness(texts: Map<string, string>[]): (asked: string[]) => number[] {
  const counts = new Map<string, number>();
  for (const terms of texts) for (const term of terms.keys()) counts.set(term, (counts.get(term) ?? 0) + 1);
  const mass = (terms: string[]): number =>
    terms.reduce(
      (sum, term) => sum + Math.log(1 + texts.length / (counts.get(term) ?? texts.length)) ** 2,
      0,
    );
  const masses = texts.map((terms) => mass([...terms.keys()]));
  return (asked) => {
    const own = mass(asked);
    return texts.map(
      (terms, at) => mass(asked.filter((term) => terms.has(term))) / Math.sqrt(own * (masses[at] ?? 0)) || 0,
    );
  };
}

function wordMatch(texts: Map<string, string>[]): (asked: string[]) => number[] {
  // Loaded on first use: the rules import this file, and most briefs have nothing to route.
  const Index = createRequire(import.meta.url)('minisearch') as typeof MiniSearch;
  const index = new Index({ fields: ['text'] });
  index.addAll(texts.map((terms, id) => ({ id, text: [...terms.keys()].join(' ') })));
  return (asked) => {
    const scores = new Map(index.search(asked.join(' ')).map(({ id, score }) => [id as number, score]));
    return texts.map((_, id) => scores.get(id) ?? 0);
  };
}

function caveatFor(meaning: RoutingPreview['meaning'], note: string): string {
  const method =
    meaning === 'embeddings' ? 'a language model’s embeddings' : 'shared word stems, so synonyms are missed';
  return `This is an estimate. Meaning was compared by ${method}. ${note}`.trim();
}

/** Indexes the candidates once, and then estimates which of them each prompt brings up. */
export function createRouter<Item extends Candidate>(
  candidates: readonly Item[],
  { order, note = '', embeddings }: RoutingOptions,
): (prompt: string) => RoutingPreview<Item> {
  const steps = order.map(([field, by]) => {
    const texts = candidates.map((candidate) => termsOf(textIn(candidate, field)));
    return { field, by, texts, score: (by === 'words' ? wordMatch : termLikeness)(texts) };
  });
  return (prompt) => {
    const asked = termsOf(prompt);
    const vectors =
      embeddings && textsToEmbed(prompt, candidates).every((text) => embeddings.has(text))
        ? embeddings
        : undefined;
    const meaning = vectors ? 'embeddings' : 'terms';
    const reasons = new Map<Item, string>();
    for (const { field, by, texts, score } of steps) {
      const isEmbedded = by === 'meaning' && vectors !== undefined;
      const scores = isEmbedded
        ? candidates.map((candidate) => cosine(vectors.get(prompt), vectors.get(textIn(candidate, field))))
        : score([...asked.keys()]);
      const ranked = candidates
        .map((candidate, at) => ({ candidate, at, value: scores[at] ?? 0 }))
        .filter(
          ({ candidate, value }) => value > (by === 'words' ? 0 : FLOORS[meaning]) && !reasons.has(candidate),
        )
        .sort((a, b) => b.value - a.value);
      for (const { candidate, at } of ranked.slice(0, SLOTS - reasons.size)) {
        const shared = [...asked].filter(([term]) => texts[at]?.has(term)).map(([, word]) => quote(word));
        const link = isEmbedded ? 'is close in meaning to' : `shares ${listOf(shared.slice(0, 4))} with`;
        reasons.set(candidate, `${LABELS[field]} ${link} the prompt.`);
      }
    }
    const slots = Array.from(reasons, ([candidate, reason]) => ({ candidate, reason }));
    return { slots, meaning, caveat: caveatFor(meaning, note) };
  };
}
