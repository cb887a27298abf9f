import { countOf, isBlank, quote } from '../../../base/text.js';
import { CAUSES } from '../../../evals/causes.js';
import type { FixChoices } from '../../../services/testing/fix-request.js';
import type { DraftedFix } from '../../../services/testing/fixes.js';
import { primary } from '../../core/cards/buttons.js';
import { changeList } from '../../core/cards/changes.js';
import { fact, heading, notice, paragraph } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';
import { type StepContext, caution, type StepOutcome, type WizardStep } from '../../core/steps/step.js';
import type { StepLocation } from '../../core/verbs.js';
import { CAUSE_CHOICES, fixFields, readFixForm, WORDING_LENGTH } from './fix-form.js';
import { FIX_PLAN, FIXES, ONE_FIX, testLocation } from './places.js';
import { changesIn, learningFact } from './wording.js';

const CHANGES_BUDGET = 12_000;

function shownFix({ turn, draft, params }: StepContext): Promise<DraftedFix | undefined> {
  return turn.services.fixes.draft(turn.actor, draft.id, params.run ?? '', Number(params.test));
}

async function withFix(
  at: StepContext,
  work: (found: DraftedFix) => Promise<StepOutcome>,
): Promise<StepOutcome> {
  const found = await shownFix(at);
  return found
    ? work(found)
    : { notice: caution('That test is no longer up for fixing.'), to: { step: FIXES } };
}

/** A changed draft has to be reviewed and accepted again. */
async function redraft({ turn }: StepContext, found: DraftedFix, choices: FixChoices): Promise<StepOutcome> {
  await turn.services.fixes.choose(turn.actor, found, {
    ...choices,
    verdict: undefined,
    concerns: undefined,
  });
  return {};
}

function onward({ request: { run, failures }, position }: DraftedFix): StepLocation {
  const open = failures.filter((other) => !other.verdict && other.position !== position);
  const next = open.find((other) => other.position > position) ?? open[0];
  return next ? testLocation(ONE_FIX, run, next) : { step: FIX_PLAN };
}

async function decide(
  { turn }: StepContext,
  found: DraftedFix,
  verdict: FixChoices['verdict'],
): Promise<StepOutcome> {
  await turn.services.fixes.choose(turn.actor, found, { verdict });
  return { to: onward(found) };
}

function fixBody({ choice, fix, problems, concerns = [] }: DraftedFix): Element[] {
  const { result, evidence, learning } = choice.diagnosis;
  const { answer = '' } = result;
  const changes = changesIn(fix);
  return [
    fact('Question', [result.question], { limit: 500 }),
    ...(isBlank(answer) || evidence.includes(quote(answer, 160))
      ? []
      : [fact('Answer', [answer], { limit: 600 })]),
    fact('Evidence', [evidence], { limit: 600 }),
    ...learningFact(learning),
    heading(changes.length > 0 ? 'The fix' : 'What to do'),
    paragraph(fix.title),
    ...changeList(changes, CHANGES_BUDGET),
    ...(concerns.length > 0 ? [notice('warning', 'The model’s review:', ...concerns)] : []),
    ...(problems.length > 0 ? [notice('attention', 'This fix cannot be saved as it is:', ...problems)] : []),
  ];
}

export const oneFixStep: WizardStep = {
  id: ONE_FIX,
  title: 'One fix',
  parent: FIXES,
  readsLinks: true,
  async view(at) {
    const { turn, press } = at;
    const plain = await shownFix(at);
    if (!plain) return { question: 'Nothing to fix here', hint: 'Open a failure from the latest results.' };
    const found = await turn.services.fixes.polish(turn.actor, plain);
    const { request, position, choice, fix, verdict } = found;
    const { cause } = choice.diagnosis;
    const number = request.failures.findIndex((each) => each.position === position) + 1;
    return {
      question: CAUSES[cause].label,
      hint: `Failure ${number} of ${request.failures.length}${verdict ? `, ${verdict}` : ''}. ${CAUSES[cause].sign}`,
      body: fixBody(found),
      formActions: [press('Redraft', {})],
      actions: [
        ...(fix.changes.length > 0
          ? [
              primary(press('Accept', { act: 'accept', arg: cause })),
              press('Skip', { act: 'skip', form: 'discard' }),
            ]
          : [primary(press('Next', { act: 'pass', arg: cause }))]),
        press('Back', { to: { step: FIXES } }),
      ],
    };
  },
  async fields(at) {
    const found = await shownFix(at);
    return found ? fixFields(found) : [];
  },
  save: (at, form, changed) =>
    withFix(at, async (found) => {
      const read = readFixForm(found, form, changed);
      return 'problems' in read ? read : redraft(at, found, read);
    }),
  async answer(at, { text }) {
    const found = await shownFix(at);
    const cause = CAUSE_CHOICES.find(({ title }) => title.toLowerCase() === text.toLowerCase())?.value;
    if (found && cause) return redraft(at, found, { cause });
    // One word is more likely a mistyped button than a whole instruction.
    if (found?.fix.wording === undefined || !/\S\s+\S/.test(text)) return undefined;
    if (text.length > WORDING_LENGTH)
      return { notice: caution(`Keep the wording within ${countOf(WORDING_LENGTH, 'character')}.`) };
    return redraft(at, found, { wording: text });
  },
  actions: {
    accept: (at, shownCause) =>
      withFix(at, async (found) => {
        const isAsShown =
          found.choice.diagnosis.cause === shownCause && found.request.head.revision === at.draft.revision;
        if (!isAsShown) return { notice: caution('This is a new draft. Look it over before you accept it.') };
        return found.problems.length > 0 ? {} : decide(at, found, 'accepted');
      }),
    skip: (at) => withFix(at, (found) => decide(at, found, 'skipped')),
    // Where the author has just given it a cause or a wording, there is now a draft to look at.
    pass: (at, shownCause) =>
      withFix(at, async (found) =>
        found.fix.changes.length > 0 || found.choice.diagnosis.cause !== shownCause
          ? {}
          : decide(at, found, 'skipped'),
      ),
  },
};
