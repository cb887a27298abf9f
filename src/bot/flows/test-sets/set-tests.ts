import { describeMethods, methodsOf } from '../../../authoring/test-sets/methods.js';
import { countOf, isBlank } from '../../../base/text.js';
import { append } from '../../../brief/edits.js';
import type { EvalSet, Test } from '../../../brief/schema/eval-sets.js';
import { passTargetOf, questionKey } from '../../../evals/sets.js';
import { primary } from '../../core/cards/buttons.js';
import { rows } from '../../core/cards/parts.js';
import type { Item } from '../../core/lists/collection.js';
import { listStep } from '../../core/lists/list-step.js';
import { recordForm } from '../../core/lists/record-list.js';
import { type StepContext, done, type StepOutcome, type WizardStep } from '../../core/steps/step.js';
import { inSet, SET_SCORING, TEST_SET, TESTS } from './places.js';
import { EXPECTED_ANSWER, KEYWORDS, QUESTION, taskField } from './test-fields.js';
import { expectedIn, giveAnswer, refusalOf, testsIn } from './typed-tests.js';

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

function addTyped(item: Item<EvalSet>, text: string): StepOutcome {
  const expected = expectedIn(text);
  if (expected) return giveAnswer(item, expected);
  const tests = testsIn(text);
  const asked = new Set(item.value.tests.map(({ question = '' }) => questionKey(question)));
  const added = tests.filter(
    ({ question }) => !asked.has(questionKey(question)) && asked.add(questionKey(question)),
  );
  return (
    refusalOf(tests) ?? {
      edits: added.map((test) => append([...item.path, 'tests'], test)),
      notice: done(
        added.length > 0 ? `Added ${countOf(added.length, 'test')}.` : 'That is in this set already.',
      ),
    }
  );
}

/** While a test is open, typing can only be its missing answer. */
function answerOpenTest(item: Item<EvalSet>, index: number, text: string): StepOutcome | undefined {
  const test = item.value.tests[index];
  return test && isBlank(test.expected)
    ? giveAnswer(item, expectedIn(text) ?? text.trim(), index)
    : undefined;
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
