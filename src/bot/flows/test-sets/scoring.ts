import { METHOD_LABELS } from '../../../authoring/test-sets/methods.js';
import { countOf, oneLine, quote } from '../../../base/text.js';
import { append, remove, set } from '../../../brief/edits.js';
import type { EvalSet, Method, MethodType } from '../../../brief/schema/eval-sets.js';
import { findSet, passTargetOf } from '../../../evals/sets.js';
import { primary } from '../../core/cards/buttons.js';
import type { FormField, Form, Problems } from '../../core/cards/fields.js';
import { type Item, keyFor } from '../../core/lists/collection.js';
import { choicesOf } from '../../core/steps/bindings.js';
import { formStep, submitOrCancel, wayBack } from '../../core/steps/form-step.js';
import { type StepContext, done, type WizardStep } from '../../core/steps/step.js';
import { inSet, SET_SCORING, SETS, TEST_SET, TESTS } from './places.js';

const NAME = { id: 'name', label: 'Name', max: 100 };
const NAME_NEEDED = 'Give it a name.';
const NAME_TAKEN = 'Another set has that name, or one that means the same.';

const METHOD_HELP: Record<MethodType, string> = {
  'keyword-match': 'has the keywords',
  'exact-match': 'word for word',
  'text-similarity': 'much the same words',
  'compare-meaning': 'judged by a model',
  'general-quality': 'judged by a model',
  'capability-use': 'in Copilot Studio only',
};
const METHOD_TYPES = Object.keys(METHOD_HELP) as MethodType[];

const givesScore = ({ type }: Method): boolean =>
  type === 'text-similarity' || type === 'compare-meaning' || type === 'general-quality';
const isKeywordMatch = ({ type }: Method): boolean => type === 'keyword-match';

function percentIn(text = ''): number | undefined {
  const digits = /^(\d{1,3}(?:[.,]\d+)?) ?%?$/.exec(text.normalize('NFKC'))?.[1];
  const value = Number(digits?.replace(',', '.'));
  return value <= 100 ? value : undefined;
}

function fieldsOf({ value: evalSet, name }: Item<EvalSet>): FormField[] {
  const { methods, tests } = evalSet;
  const apart = tests.filter((test) => test.methods?.length).length;
  const label = `For the ${countOf(apart, 'test')} with a method already`;
  const choices = choicesOf({ keep: 'Keep that method', drop: 'Use the methods above' });
  return [
    { ...NAME, value: name },
    { id: 'target', label: 'Tests that must pass, in per cent', value: String(passTargetOf(evalSet)) },
    {
      id: 'methods',
      label: 'An answer must pass each of these',
      kind: 'several',
      hint: 'With none ticked, each test gets the method that suits it.',
      choices: METHOD_TYPES.map((type) => ({
        value: type,
        title: `${METHOD_LABELS[type]}: ${METHOD_HELP[type]}`,
      })),
      value: METHOD_TYPES.filter((type) => methods.some((method) => method.type === type)).join(','),
    },
    {
      id: 'score',
      label: 'Passing score, out of 100',
      placeholder: '70',
      hint: 'For similarity, meaning and quality.',
      value: String(methods.find(givesScore)?.score ?? ''),
    },
    {
      id: 'mode',
      label: 'Keyword match needs',
      kind: 'choice',
      choices: choicesOf({ all: 'All the keywords', any: 'Any one of them' }),
      value: methods.find(isKeywordMatch)?.mode ?? 'all',
    },
    ...(apart > 0 ? [{ id: 'own', label, kind: 'choice' as const, choices, value: 'keep' }] : []),
  ];
}

/** A method that stays ticked keeps its own score and mode, unless the author changed that field. */
function methodsIn({ methods }: EvalSet, form: Form, changed: Form): Method[] {
  const ticked = form.methods?.split(',') ?? [];
  return METHOD_TYPES.filter((type) => ticked.includes(type)).map((type) => {
    const kept = methods.find((method) => method.type === type);
    const method = kept ?? { type };
    if (givesScore(method) && (!kept || 'score' in changed))
      return { ...method, score: percentIn(form.score) };
    if (isKeywordMatch(method) && (!kept || 'mode' in changed))
      return { ...method, mode: form.mode === 'any' ? 'any' : 'all' };
    return method;
  });
}

function problemsWith(
  { brief }: StepContext,
  { path }: Item<EvalSet>,
  changed: Form,
  methods: Method[],
): Problems {
  const { name, target, score, mode } = changed;
  const notPercent = 'Give a number from 0 to 100.';
  return {
    ...(name !== undefined && ![-1, path.at(-1)].includes(findSet(brief, name)) && { name: NAME_TAKEN }),
    ...(name === '' && { name: NAME_NEEDED }),
    ...(target !== undefined && percentIn(target) === undefined && { target: notPercent }),
    ...(score &&
      !methods.some(givesScore) && { score: 'Tick a method that gives a score, or leave this empty.' }),
    ...(score && percentIn(score) === undefined && { score: notPercent }),
    ...(mode === 'any' && !methods.some(isKeywordMatch) && { mode: 'Tick Keyword match too.' }),
  };
}

export function setScoring(item: Item<EvalSet>): WizardStep {
  const { value: evalSet, path, key, name } = item;
  return {
    id: SET_SCORING,
    title: name,
    view: ({ press }) => ({
      question: 'When does this set pass?',
      actions: [
        primary(press('Save', { form: 'submit' })),
        wayBack(press('Cancel', { form: 'discard', to: inSet(TEST_SET, key) })),
        press('Remove this set', { form: 'discard', act: 'remove' }),
      ],
    }),
    fields: () => fieldsOf(item),
    save(at, form, changed) {
      const methods = methodsIn(evalSet, form, changed);
      const problems = problemsWith(at, item, changed, methods);
      if (Object.keys(problems).length > 0) return { problems };
      const touches = (...ids: string[]): boolean => ids.some((id) => id in changed);
      return {
        edits: [
          ...(touches('name') ? [set([...path, 'name'], oneLine(form.name ?? ''))] : []),
          // A target that came with the old name must outlive it.
          ...(touches('name', 'target') ? [set([...path, 'passThreshold'], percentIn(form.target))] : []),
          ...(touches('methods', 'score', 'mode') ? [set([...path, 'methods'], methods)] : []),
          ...(form.own === 'drop'
            ? [
                set(
                  [...path, 'tests'],
                  evalSet.tests.map(({ methods, ...test }) => test),
                ),
              ]
            : []),
        ],
        to: inSet(TEST_SET, touches('name') ? keyFor(oneLine(form.name ?? '')) : key),
      };
    },
    actions: {
      remove: () => ({
        edits: [remove(path)],
        notice: done(`Removed ${quote(name)} and its ${countOf(evalSet.tests.length, 'test')}.`),
        to: { step: TESTS },
      }),
    },
  };
}

export const newSet = formStep({
  id: SET_SCORING,
  title: 'New set',
  path: SETS,
  record: {},
  bindings: [{ ...NAME, placeholder: 'Payroll', needed: NAME_NEEDED, takesTyping: true }],
  view: (at) => ({ question: 'What is the new set called?', actions: submitOrCancel(at, 'Next', TESTS) }),
  finish(_saved, form, { brief }) {
    const name = oneLine(form.name ?? '');
    if (findSet(brief, name) >= 0) return { problems: { name: NAME_TAKEN } };
    return { edits: [append(SETS, { name })], to: inSet(TEST_SET, keyFor(name)) };
  },
});
