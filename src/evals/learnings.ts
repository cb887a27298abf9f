import { redactSecrets } from '../authoring/secrets.js';
import type { TargetId } from '../brief/schema/brief.js';
import type { Cause } from './causes.js';
import { similarity, termsIn } from './wording.js';

/** What a learning is about, and what it is matched against. */
export interface Situation {
  kind: 'failure' | 'build';
  target: TargetId;
  tags: string[];
}

export interface Lesson extends Situation {
  /** For a failure: what turned out to be behind it. */
  cause?: Cause;
  /** What worked, in a person's words. */
  advice: string;
}

export interface Learning extends Lesson {
  id: string;
  /** How often it has worked. */
  count: number;
}

const MOST_TAGS = 12;
const ENOUGH_SHARED = 0.6;
const FILLER = new Set('need help tell know want get not error failed could'.split(' '));
/** Names and ids differ from one agent to the next. Error codes do not. */
const PARTICULARS =
  /“[^“”]{0,200}”|"[^"]{0,200}"|(?<!\w)'[^']{0,200}'|\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b/gi;

function tagsIn(text: string): string[] {
  const words = [...termsIn(redactSecrets(text)).values()];
  return words.filter((word) => !FILLER.has(word) && !/^(?:\d{1,2}|[a-z])$/.test(word)).slice(0, MOST_TAGS);
}

export function failureSituation(target: TargetId, question: string): Situation {
  return { kind: 'failure', target, tags: tagsIn(question) };
}

export function buildSituation(target: TargetId, error: string): Situation {
  return { kind: 'build', target, tags: tagsIn(error.replace(PARTICULARS, ' ')) };
}

/** The share of a lesson's tags that a situation has, or 0 when that is too few to go by. */
function fit(lesson: Situation, situation: Situation): number {
  if (lesson.kind !== situation.kind || lesson.target !== situation.target) return 0;
  const [own, present] = [[...termsIn(lesson.tags.join(' ')).keys()], termsIn(situation.tags.join(' '))];
  const shared = own.filter((tag) => present.has(tag)).length;
  // One word in common is chance, unless it is all that either says.
  if (shared < Math.min(2, present.size)) return 0;
  return shared / own.length >= ENOUGH_SHARED ? shared / own.length : 0;
}

/** The learning that fits best and, among equals, has worked most often. */
export function learningFor(learnings: readonly Learning[], situation: Situation): Learning | undefined {
  return learnings
    .map((learning) => ({ learning, fit: fit(learning, situation) }))
    .filter((match) => match.fit > 0)
    .sort((a, b) => b.fit - a.fit || b.learning.count - a.learning.count)[0]?.learning;
}

const forbids = (advice: string): boolean => /\b(?:not|never|avoid)\b|n['’]t\b/i.test(advice);

function agree(left: Lesson, right: Lesson): boolean {
  if (left.kind === 'failure') return left.cause === right.cause;
  return similarity(left.advice, right.advice) >= 50 && forbids(left.advice) === forbids(right.advice);
}

/** Something worked: either raise a known learning's count silently, or ask a person before saving a new one. */
export function weighLesson(
  learnings: readonly Learning[],
  lesson: Lesson,
): { action: 'raise-count'; learning: Learning } | { action: 'ask'; contradicts: Learning[] } {
  const alike = learnings.filter((learning) => fit(learning, lesson) > 0);
  const learning = learningFor(
    alike.filter((known) => agree(known, lesson)),
    lesson,
  );
  return learning ? { action: 'raise-count', learning } : { action: 'ask', contradicts: alike };
}
