// Stands in for Copilot Studio's choice of a topic, which is a model's. Only an equal phrase is exact.
import { termsOf, wordsOf } from '../../../authoring/routing/terms.js';
import { itemsOf, textOf, valueAt } from '../../../base/path.js';
import { nearestSpelling } from '../../../brief/misspellings.js';
import type { Dialog } from './dialogs.js';

export interface Match {
  dialog: Dialog;
  /** From 0 to 1. */
  score: number;
}

/** Our own floors. A likeness of one half, such as one word in two on each side, is taken for chance. */
export const LIKENESS = { enough: 0.505, toInterrupt: 0.75, tie: 0.03 } as const;

/** Words of asking, which say nothing of what is asked for. */
const ASKING = new Set(
  termsOf('d m ll ve t am like want need wish get just tell let know show use user someone').keys(),
);

/** What two texts must share to be equal: case, spacing and punctuation do not count. */
export function wordsKey(text: string): string {
  const plain = text.normalize('NFKC').toLowerCase();
  return wordsOf(plain.replace(/['’]/g, '')).join(' ') || plain.trim();
}

const terms = (text: string): string[] => [...termsOf(text).keys()].filter((term) => !ASKING.has(term));

interface Candidate {
  dialog: Dialog;
  /** The terms of its name and of each trigger phrase. */
  phrases: string[][];
  /** Those, and the terms of its description. */
  all: Set<string>;
}

const isChosen = ({ kind, trigger, data, isOn, component }: Dialog): boolean =>
  isOn &&
  !component.parent &&
  (kind === 'topic'
    ? trigger.kind === 'OnRecognizedIntent' || trigger.kind === 'OnEscalate'
    : component.kind !== 'topic' && data.triggerCondition !== false);

export class Matcher {
  readonly #byPhrase = new Map<string, Dialog[]>();
  readonly #byTerm = new Map<string, Candidate[]>();
  readonly #knowledge: ReadonlySet<string>;

  /** `knowledge` says in words what the agent's sources are about. */
  constructor(dialogs: readonly Dialog[], knowledge: readonly string[]) {
    this.#knowledge = new Set(knowledge.flatMap(terms));
    for (const dialog of dialogs.filter(isChosen)) {
      const { name, data, trigger, component } = dialog;
      const phrases = itemsOf(valueAt(trigger, ['intent', 'triggerQueries'])).map(textOf);
      for (const key of new Set(phrases.map(wordsKey)))
        this.#byPhrase.set(key, [...(this.#byPhrase.get(key) ?? []), dialog]);
      const description = textOf(data.modelDescription ?? trigger.description ?? component.description);
      const own = [name, textOf(data.modelDisplayName), ...phrases]
        .map(terms)
        .filter(({ length }) => length > 0);
      const candidate = { dialog, phrases: own, all: new Set([...own.flat(), ...terms(description)]) };
      for (const term of candidate.all) {
        const holders = this.#byTerm.get(term) ?? [];
        this.#byTerm.set(term, holders);
        holders.push(candidate);
      }
    }
  }

  /** The topics that have the text as a trigger phrase. */
  withPhrase(text: string): readonly Dialog[] {
    return this.#byPhrase.get(wordsKey(text)) ?? [];
  }

  /** The topics with a trigger phrase that the text is, but for slips of the keyboard. */
  #withMistypedPhrase(text: string): Match[] {
    const typed = wordsKey(text).split(' ');
    // A word that the agent knows, or a wrong digit, is no slip.
    const isSlip = (word: string, meant: string): boolean =>
      word.length > 3 &&
      word[0] === meant[0] &&
      !/\d/.test(word) &&
      nearestSpelling(word, [meant]) !== undefined &&
      !terms(word).some((term) => this.#byTerm.has(term) || this.#knowledge.has(term));
    return [...this.#byPhrase]
      .filter(([key]) => {
        const meant = key.startsWith(typed[0]?.[0] ?? ' ') ? key.split(' ') : [];
        return (
          meant.length === typed.length &&
          typed.every((word, at) => word === meant[at] || isSlip(word, meant[at] ?? ''))
        );
      })
      .flatMap(([, dialogs]) => dialogs.map((dialog) => ({ dialog, score: LIKENESS.enough })));
  }

  /** The best first. A score weighs how much of the text a topic explains, and how much of a phrase the text has. */
  alike(text: string): Match[] {
    // A number is a value in the request, unless a topic is about just that one.
    const asked = new Set(terms(text).filter((term) => !/\d/.test(term) || this.#byTerm.has(term)));
    // A word that many topics use tells little.
    const weigh = (list: Iterable<string>): number =>
      [...list].reduce((sum, term) => sum + 1 + 1 / (this.#byTerm.get(term)?.length ?? 1), 0);
    const whole = weigh(asked);
    const candidates = new Set([...asked].flatMap((term) => this.#byTerm.get(term) ?? []));
    const matches = Array.from(candidates, ({ dialog, phrases, all }) => {
      const shared = [...asked].filter((term) => all.has(term));
      const ofPhrase = phrases.reduce(
        (best, phrase) => Math.max(best, weigh(phrase.filter((term) => asked.has(term))) / weigh(phrase)),
        shared.length > 1 ? 0.55 : 0.3,
      );
      const hasWholePhrase = phrases.some(
        (phrase) => phrase.length > 1 && phrase.every((term) => asked.has(term)),
      );
      const score = Math.sqrt((weigh(shared) / whole) * ofPhrase);
      return { dialog, score: hasWholePhrase ? Math.max(score, LIKENESS.enough) : score };
    })
      .filter(({ score }) => score >= LIKENESS.enough)
      .sort((a, b) => b.score - a.score || a.dialog.priority - b.dialog.priority);
    return matches.length > 0 ? matches : this.#withMistypedPhrase(text);
  }

  /** Whether the text has a word in common with what the agent's sources are about. */
  isAboutKnowledge(text: string): boolean {
    return terms(text).some((term) => this.#knowledge.has(term));
  }
}
