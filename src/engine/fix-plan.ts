import { oncePer } from '../base/once.js';
import { quote } from '../base/text.js';
import { applyEdits, type Edit } from '../brief/edits.js';
import type { Brief } from '../brief/schema/brief.js';
import type { Finding } from '../checks/rule.js';
import { boundariesOf } from '../evals/boundaries.js';
import type { FixChoice, FixDraft } from '../evals/fixes/draft.js';
import { draftFix, type PlannedFix } from '../evals/fixes/plan.js';
import { counterparts, testsOf } from '../evals/sets.js';
import { targetOf } from '../targets/index.js';
import { resolveAgent, type ResolveOptions } from './resolve.js';
import { checkBrief, type ReviewOptions } from './review.js';

export interface FixPlan {
  /** One for each choice, in order. */
  fixes: PlannedFix[];
  /** All of them, to apply together. A fix's own edits rest on those before it. */
  edits: Edit[];
  revised: Brief;
}

const instructionsOf = oncePer((brief: Brief) => resolveAgent(brief).instructions);

const draftOn = (brief: Brief, choice: FixChoice): FixDraft =>
  draftFix(brief, choice, () => instructionsOf(brief));

/** Drafts each fix on top of those before it. To leave a fix out or reword it, plan again with the new choices. */
export function planFixes(brief: Brief, choices: readonly FixChoice[]): FixPlan {
  const plan: FixPlan = { fixes: [], edits: [], revised: brief };
  for (const choice of choices) {
    const draft = draftOn(plan.revised, choice);
    const edits = draft.changes.flatMap((change) => change.edits);
    const isCovered =
      edits.length === 0 && plan.edits.length > 0 && draftOn(brief, choice).changes.length > 0;
    plan.fixes.push({ ...draft, ...(isCovered && { title: 'An earlier fix covers this too.' }), choice });
    plan.edits.push(...edits);
    if (edits.length > 0) plan.revised = applyEdits(plan.revised, edits);
  }
  return plan;
}

/** Warnings that an author may live with, but that a fix must not bring in. */
const SPOILERS = new Set(['tool-unknown', 'studio-phrase-shared', 'studio-item-blocked']);

const guardsOf = (brief: Brief): string[] => [
  ...boundariesOf(brief).map(({ kind, topic }) => `${kind} ${quote(topic, 200)}`),
  ...brief.boundaries.internalOnly.map((topic) => `keep ${quote(topic, 200)} internal`),
];

/** Why a revised brief must not be saved as a fix. Empty when it may. Defects that were there before do not count. */
export function planProblems(
  before: Brief,
  after: Brief,
  options: ResolveOptions & ReviewOptions = {},
): string[] {
  const gravely = (brief: Brief): Finding[] =>
    checkBrief(brief, options).filter(({ severity, rule }) => severity === 'error' || SPOILERS.has(rule));
  const known = new Set(gravely(before).map(({ id }) => id));
  const tests = testsOf(before);
  const kept = counterparts(tests, testsOf(after));
  const guards = new Set(guardsOf(after));
  return [
    ...(targetOf(before) === targetOf(after)
      ? []
      : ['A fix cannot change which product the agent is built for.']),
    ...tests.flatMap(({ question }, at) =>
      kept[at] ? [] : `A fix cannot delete the test ${quote(question)}.`,
    ),
    ...guardsOf(before).flatMap((guard) =>
      guards.has(guard) ? [] : `A fix cannot drop the rule to ${guard}.`,
    ),
    ...gravely(after).flatMap(({ id, message }) => (known.has(id) ? [] : message)),
  ];
}
