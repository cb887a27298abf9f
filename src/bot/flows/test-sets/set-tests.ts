import { describeMethods, methodsOf } from '../../../authoring/test-sets/methods.js';
import { countOf, isBlank } from '../../../base/text.js';
import { append, set } from '../../../brief/edits.js';
import type { EvalSet, Test } from '../../../brief/schema/eval-sets.js';
import { passTargetOf, questionKey } from '../../../evals/sets.js';
import { primary } from '../../core/cards/buttons.js';
import { problemsIn } from '../../core/cards/fields.js';
import { rows } from '../../core/cards/parts.js';
import type { Item } from '../../core/lists/collection.js';
import { listStep } from '../../core/lists/list-step.js';
import { recordForm } from '../../core/lists/record-list.js';
import { typedLines } from '../../core/lists/typed-items.js';
import { type StepContext, caution, done, type StepOutcome, type WizardStep } from '../../core/steps/step.js';
import { inSet, SET_SCORING, TEST_SET, TESTS } from './places.js';
import { EXPECTED_ANSWER, KEYWORDS, QUESTION, taskField } from './test-fields.js';

export function describeSet(evalSet: EvalSet): string {
  return `${countOf(evalSet.tests.length, 'test')} · ${passTargetOf(evalSet)}% must pass`;
}

function detailsOf(evalSet: EvalSet, test: Test): (string | undefined)[] {
  const { expected = '', keywords = [], capability } = test;
  const wanted = keywords.length > 0 ? `Keywords: ${keywords.join(', ')}` : 'No expected answer yet';
  return [
    isBlank(expected) ? wanted : `Expects: ${expected}`,
    [capability && `Task: ${capability}`, describeMethods(methodsOf(evalSet, test))]
      .filter(Boolean)
      .join(' · '),
  ];
}

function addTyped({ value, path }: Item<EvalSet>, text: string): StepOutcome {
  const lines = typedLines(text);
  const [problem] = lines.flatMap((question) => problemsIn([QUESTION], { question }).question ?? []);
  if (problem) return { notice: caution(problem) };
  const asked = new Set(value.tests.map(({ question = '' }) => questionKey(question)));
  const added = lines.filter((line) => !asked.has(questionKey(line)) && asked.add(questionKey(line)));
  return {
    edits: added.map((question) => append([...path, 'tests'], { question })),
    notice: done(
      added.length > 0 ? `Added ${countOf(added.length, 'test')}.` : 'That is in this set already.',
    ),
  };
}

/** While a test is open, typing can only be its missing answer. */
function answerOpenTest(
  { value, path }: Item<EvalSet>,
  index: number,
  text: string,
): StepOutcome | undefined {
  const test = value.tests[index];
  if (!test || !isBlank(test.expected)) return undefined;
  const { expected: problem } = problemsIn([EXPECTED_ANSWER], { expected: text });
  if (problem) return { notice: caution(problem) };
  return {
    edits: [set([...path, 'tests', index, 'expected'], text.trim())],
    notice: done('Saved as the expected answer.'),
  };
}

/** The tests of one set. */
export function setTests({ brief }: StepContext, item: Item<EvalSet>): WizardStep {
  const { value: evalSet, name, key } = item;
  const list = [...item.path, 'tests'];
  const bindings = [QUESTION, EXPECTED_ANSWER, KEYWORDS, taskField(brief)];
  const asked = new Set(evalSet.tests.map(({ question = '' }) => questionKey(question)));
  const { fields, save } = recordForm(list, bindings, ({ question = '' }, editing) =>
    !editing && asked.has(questionKey(question)) ? { question: 'That is in this set already.' } : undefined,
  );
  return listStep({
    id: TEST_SET,
    title: name,
    noun: 'test',
    view: ({ press }) => ({
      question: 'What should it be asked?',
      hint: 'You can also type questions, one per line.',
      body: rows([{ badge: ['Set', 'Accent'], title: name, details: [describeSet(evalSet)] }]),
      actions: [
        primary(press('Done', { to: { step: TESTS } })),
        press('Target and scoring', { to: inSet(SET_SCORING, key) }),
      ],
    }),
    entries: () =>
      evalSet.tests.map((test, index) => ({
        path: [...list, index],
        title: test.question?.trim() || 'No question',
        details: detailsOf(evalSet, test),
      })),
    fields,
    save(at, form, editing) {
      const outcome = save(at, form, editing);
      return editing || outcome.problems ? outcome : { ...outcome, notice: done('Added 1 test.') };
    },
    asks: () => 'prompt',
    answer: ({ params }, { text }) =>
      params.item === undefined ? addTyped(item, text) : answerOpenTest(item, Number(params.item), text),
  });
}
