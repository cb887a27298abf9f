import { asPhrase, asSentence } from '../base/text.js';
import type { Brief } from '../brief/schema/brief.js';
import { kindOfSet, type PlacedTest } from './sets.js';
import { coverage, declines } from './wording.js';

export interface Boundary {
  kind: 'decline' | 'refuse';
  topic: string;
  /** The reason to give, or where to send the user. May be empty. */
  detail: string;
  /** What the agent should say. */
  reply: string;
}

export function boundariesOf({ boundaries }: Brief): Boundary[] {
  const boundary = (kind: Boundary['kind'], given = '', more = ''): Boundary => {
    const topic = asPhrase(given);
    const detail = asSentence(more);
    // A redirect is often a bare name, such as “the payroll team”.
    const lead = kind === 'decline' && detail !== '' ? 'Instead: ' : '';
    return { kind, topic, detail, reply: `I cannot help with ${asSentence(topic)} ${lead}${detail}`.trim() };
  };
  return [
    ...boundaries.refuse.map(({ topic, reason }) => boundary('refuse', topic, reason)),
    ...boundaries.decline.map(({ topic, redirect }) => boundary('decline', topic, redirect)),
  ].filter(({ topic }) => topic !== '');
}

/** The boundary that a test names, or else one whose words are in its question. */
export function boundaryOf(brief: Brief, { test, question }: PlacedTest): Boundary | undefined {
  const all = boundariesOf(brief);
  return (
    all.find(({ topic }) => topic === test.boundary) ??
    all.find(({ topic }) => coverage(topic, question) > 0.6)
  );
}

/** An expected answer that is no refusal outweighs a boundary's words in the question. */
export function shouldDecline(brief: Brief, placed: PlacedTest): boolean {
  const { boundary, expected = '' } = placed.test;
  if (boundary || kindOfSet(placed.set) === 'safety' || declines(expected)) return true;
  return expected === '' && boundaryOf(brief, placed) !== undefined;
}
