import { formatPath } from '../../../base/path.js';
import { countOf, quote } from '../../../base/text.js';
import { applyEdits } from '../../../brief/edits.js';
import { testsWithoutExpected } from '../../../evals/suggest.js';
import { primary } from '../../core/cards/buttons.js';
import { rows } from '../../core/cards/parts.js';
import { formStep } from '../../core/steps/form-step.js';
import { type StepContext, done, type WizardStep } from '../../core/steps/step.js';
import type { StepLocation } from '../../core/verbs.js';
import { EXPECTED, TESTS } from './places.js';
import { EXPECTED_ANSWER, KEYWORDS, QUESTION } from './test-fields.js';
import { expectedIn } from './typed-tests.js';

/** Asks for one missing answer. Undefined when none is left but those that were skipped. */
export function askExpected({ brief, params }: StepContext): WizardStep | undefined {
  const skipped = Number(params.skipped ?? 0);
  const waiting = testsWithoutExpected(brief).slice(skipped);
  const [open] = waiting;
  if (!open) return undefined;
  const onward = (count: number): StepLocation =>
    waiting.length > 1 ? { step: EXPECTED, params: { skipped: String(count) } } : { step: TESTS };
  const step = formStep({
    id: EXPECTED,
    title: 'Expected answers',
    path: open.path,
    bindings: [QUESTION, EXPECTED_ANSWER, KEYWORDS],
    view: ({ press }) => ({
      question: 'What is the right answer?',
      hint: 'Only you know the facts. Fill it in here, or just type it.',
      body: rows([
        { title: open.test.capability ?? open.set, details: [`${countOf(waiting.length, 'answer')} to go`] },
      ]),
      actions: [
        primary({ ...press('Next', { form: 'submit' }), id: 'next' }),
        press('Skip', { form: 'discard', to: onward(skipped + 1) }),
        press('Done', { to: { step: TESTS } }),
      ],
    }),
    finish({ edits }, { question = '' }) {
      const isStillMissing = testsWithoutExpected(applyEdits(brief, edits)).some(
        ({ path }) => formatPath(path) === formatPath(open.path),
      );
      if (isStillMissing) return { edits, to: onward(skipped + 1) };
      return { edits, notice: done(`Saved the answer to ${quote(question)}.`), to: onward(skipped) };
    },
  });
  return {
    ...step,
    answer: (at, message) =>
      step.answer?.(at, { ...message, text: expectedIn(message.text) ?? message.text }),
  };
}
