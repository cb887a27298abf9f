import { METHOD_LABELS } from '../../../authoring/test-sets/methods.js';
import type { MethodType } from '../../../brief/schema/eval-sets.js';
import { type Cause, CAUSES } from '../../../evals/causes.js';
import { setNameOf } from '../../../evals/sets.js';
import type { FixChoices } from '../../../services/testing/fix-request.js';
import type { DraftedFix } from '../../../services/testing/fixes.js';
import type { FormField, Form, Problems } from '../../core/cards/fields.js';
import { clip } from '../../core/cards/parts.js';

export const WORDING_LENGTH = 1000;
const AS_DRAFTED = 'drafted';
const SETS_OFFERED = 20;

export const CAUSE_CHOICES = Object.entries(CAUSES).map(([value, { label }]) => ({
  value: value as Cause,
  title: label,
}));

const setNames = ({ request }: DraftedFix): string[] => request.head.brief.evalSets.map(setNameOf);

function scoringFields(found: DraftedFix): FormField[] {
  const { method, moveTo, diagnosis } = found.choice;
  const names = setNames(found);
  const methods = Object.entries(METHOD_LABELS).filter(([type]) => type !== 'capability-use');
  const moves = names.flatMap((name, at) =>
    name === diagnosis.result.set ? [] : { value: String(at), title: `Move it to ${clip(name, 60)}` },
  );
  return [
    {
      id: 'scoring',
      label: 'What to do with the test',
      kind: 'dropdown',
      value: moveTo === undefined ? (method?.type ?? AS_DRAFTED) : String(names.indexOf(moveTo)),
      choices: [
        { value: AS_DRAFTED, title: 'As drafted' },
        ...methods.map(([value, label]) => ({ value, title: `Score it by ${label.toLowerCase()}` })),
        ...moves.slice(0, SETS_OFFERED),
      ],
    },
    {
      id: 'score',
      label: 'Passing score, for a method that you pick',
      value: method?.score?.toString(),
      max: 4,
    },
  ];
}

export function fixFields(found: DraftedFix): FormField[] {
  const { cause } = found.choice.diagnosis;
  const { wording } = found.fix;
  return [
    ...(wording === undefined
      ? []
      : [{ id: 'wording', label: 'Wording', kind: 'long', value: wording, max: WORDING_LENGTH } as const]),
    ...(cause === 'scoring-issue' ? scoringFields(found) : []),
    { id: 'cause', label: 'Cause', kind: 'dropdown', value: cause, choices: CAUSE_CHOICES },
  ];
}

export function readFixForm(
  found: DraftedFix,
  form: Form,
  changed: Form,
): FixChoices | { problems: Problems } {
  const cause = CAUSE_CHOICES.find(({ value }) => value === changed.cause)?.value;
  if (cause) return { cause };
  if (changed.wording !== undefined) return { wording: changed.wording };
  const { scoring = AS_DRAFTED, score: typed = '' } = form;
  const type = Object.hasOwn(METHOD_LABELS, scoring) ? (scoring as MethodType) : undefined;
  const score = typed === '' ? undefined : Number(typed.replace(/%$/, ''));
  if (score !== undefined && !(score >= 1 && score <= 100))
    return { problems: { score: 'Give a number from 1 to 100.' } };
  if (score !== undefined && !type && changed.score)
    return { problems: { scoring: 'Pick the method for that score.' } };
  return {
    method: type && { type, score },
    moveTo: /^\d+$/.test(scoring) ? setNames(found)[Number(scoring)] : undefined,
  };
}
