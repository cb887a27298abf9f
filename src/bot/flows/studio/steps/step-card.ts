// The cards that add or edit one step: what kind, about what, and its fields.
import { isRecord, type Json, type Path } from '../../../../base/path.js';
import { isBlank } from '../../../../base/text.js';
import { applyEdits, type Edit } from '../../../../brief/edits.js';
import { stepText } from '../../../../brief/steps/outline.js';
import { kindsIn, readSteps } from '../../../../brief/steps/read.js';
import {
  type Action,
  STEP_LIMITS,
  type StepKind,
  stepLabel,
  type TopicStep,
} from '../../../../brief/steps/step.js';
import { writtenAction } from '../../../../brief/steps/write.js';
import { previewCards } from '../../../../targets/studio/plan/steps/card-nodes.js';
import { scopeOf } from '../../../../targets/studio/plan/steps/scope.js';
import { primary } from '../../../core/cards/buttons.js';
import type { Form } from '../../../core/cards/fields.js';
import { clip, paragraph, rows } from '../../../core/cards/parts.js';
import type { CardAction } from '../../../core/cards/render.js';
import { stepPage } from '../../../core/lists/paging.js';
import { type Binding, fieldsFor } from '../../../core/steps/bindings.js';
import { formStep, wayBack } from '../../../core/steps/form-step.js';
import type { Screen } from '../../../core/steps/nested-step.js';
import { caution, done, type StepContext, type StepOutcome } from '../../../core/steps/step.js';
import type { StepLocation } from '../../../core/verbs.js';
import { cardPreview } from '../card-preview.js';
import { formFor, STEP_FORMS } from './forms.js';
import { linesOf, outlineAt, STEPS } from './outline-card.js';
import type { FormSetting, Option } from './step-form.js';
import { keyOf, placeOf, type StepList } from './step-list.js';

const PLACES_SHOWN = 40;
const OPTIONS_A_PAGE = 11;

/** The same step, with other `params`. */
function staying(
  { params: { at, item, kind, subject } }: StepContext,
  changes: Record<string, string | undefined>,
): StepLocation {
  const params = Object.entries({ at, item, kind, subject, ...changes });
  return {
    step: STEPS,
    params: Object.fromEntries(params.filter((it): it is [string, string] => it[1] !== undefined)),
  };
}

const cancel = (at: StepContext, list: StepList, place: Path): CardAction =>
  wayBack(at.press('Cancel', { form: 'discard', to: outlineAt(at.brief, list, place) }));

function picker(
  list: StepList,
  place: Path,
  param: string,
  question: string,
  options: Option[],
  whenNone = '',
): Screen {
  return {
    view(at) {
      const { items, offset, pager } = stepPage(
        at,
        staying(at, { subject: undefined, picking: '1' }),
        options,
        OPTIONS_A_PAGE,
      );
      const listed = items.map(({ value, title, detail }) => ({
        title,
        details: [detail],
        actions: [at.press('Pick', { to: staying(at, { [param]: value }) })],
      }));
      return {
        question,
        body: options.length > 0 ? [...rows(listed, offset + 1), ...pager] : [paragraph(whenNone)],
        actions: [cancel(at, list, place)],
      };
    },
  };
}

/** Where a step can go: the nearest places, of which none lies inside it. */
function positionField({ brief }: StepContext, list: StepList, place: Path, moved?: TopicStep): Binding[] {
  const own = keyOf(place);
  const places = linesOf(brief, list)
    .filter(
      ({ step, branch }) => !moved || !(keyOf(step.path).startsWith(`${own}.`) || (step === moved && branch)),
    )
    .map(({ step, branch, text }) =>
      branch
        ? {
            value: keyOf(list.endOf([...step.path, branch])),
            title: `In ${stepLabel(step.path)}, last under “${text.slice(0, -1)}”`,
          }
        : {
            value: keyOf(step.path),
            title:
              step === moved ? 'Where it is' : clip(`Before ${stepLabel(step.path)}: ${stepText(step)}`, 70),
          },
    );
  const all = [...places, { value: keyOf(list.end), title: 'At the end of the topic' }];
  const start = Math.max(all.findIndex(({ value }) => value === own) - PLACES_SHOWN / 2, 0);
  const choices = all.slice(start, start + PLACES_SHOWN);
  return choices.length > 1
    ? [{ id: 'position', label: moved ? 'Move it' : 'Put it', kind: 'dropdown', choices }]
    : [];
}

/** Keeps what the form does not show: branches, comments and unknown fields. */
function rewritten(old: Json, action: Action): Json {
  const key = kindsIn(old)[0]?.[0] ?? action.kind;
  const [was, now] = [old[key], writtenAction(action)];
  return {
    ...old,
    [key]: isRecord(was) && isRecord(now) && action.kind !== 'card' ? { ...was, ...now } : now,
  };
}

export function outcomeOf(
  at: StepContext,
  list: StepList,
  edits: Edit[] | undefined,
  place: Path,
  said: string,
): StepOutcome {
  const to = outlineAt(at.brief, list, place);
  if (!edits) return { notice: caution('That step has moved or is gone, so I changed nothing.'), to };
  const topic = applyEdits(at.brief, edits).conversations.topics[Number(list.item.path.at(-1))];
  if (!topic || !readSteps(topic).excess) return { edits, notice: done(said), to };
  const { perTopic, nesting } = STEP_LIMITS;
  const limit = `A topic holds ${perTopic} steps, and ${nesting} branches inside each other. Move some to another topic.`;
  return { notice: caution(limit), problems: {} };
}

function formCard(
  at: StepContext,
  list: StepList,
  place: Path,
  kind: StepKind,
  setting: FormSetting<StepKind>,
  isRepicked: boolean,
): Screen {
  const [spec, { step, subject }] = [formFor(kind), setting];
  const own = spec.fields(setting);
  const record = { ...spec.record(setting), position: keyOf(place) };
  const shown = fieldsFor(own, record);
  function finish(form: Form): StepOutcome {
    const isChanged = !step || isRepicked || shown.some(({ id, value }) => form[id] !== value);
    const action = isChanged ? spec.action(form, setting) : undefined;
    if (action && 'problems' in action) return action;
    const old = step ? list.writtenAt(step.path) : {};
    const to = placeOf(form.position) ?? place;
    if (!action && keyOf(to) === keyOf(place)) return { to: outlineAt(at.brief, list, place) };
    const edits = list.change({ from: step?.path, to, step: action ? rewritten(old, action) : old });
    return outcomeOf(at, list, edits, to, step ? 'Changed the step.' : 'Added the step.');
  }
  const option = spec.picks?.options(setting).find(({ value }) => value === subject);
  const bindings = [...own, ...positionField(at, list, place, step)];
  return formStep({
    id: STEPS,
    title: spec.title,
    path: [],
    bindings,
    record,
    view: ({ press }) => ({
      question: spec.title,
      hint: spec.offer,
      body: [
        ...(spec.picks ? rows([{ title: option?.title ?? subject, details: [option?.detail] }]) : []),
        ...(step && !isRepicked
          ? cardPreview(previewCards(at.brief, list.item.value, list.read.steps, step))
          : []),
      ],
      formActions: [
        ...(spec.picks
          ? [
              press(spec.picks.again, {
                form: 'discard',
                to: staying(at, { subject: undefined, picking: '1' }),
              }),
            ]
          : []),
        ...(step
          ? [press('Remove the step', { form: 'discard', act: 'remove', arg: keyOf(step.path) })]
          : []),
      ],
      actions: [primary(press(step ? 'Save' : 'Add', { form: 'submit' })), cancel(at, list, place)],
    }),
    finish: (_saved, typed) => finish(typed),
  });
}

/** Undefined when `params` name no step to add or edit. */
export function stepCard(at: StepContext, list: StepList): Screen | undefined {
  const { brief, params } = at;
  const kind = Object.keys(STEP_FORMS).find((it): it is StepKind => it === params.kind);
  const found = list.stepAt(params.item);
  const step = found?.kind === kind ? found : undefined;
  // After a conflict the edited step is offered as a new one, at the end.
  const place =
    step?.path ?? placeOf(params.at) ?? (kind && params.item === undefined ? list.end : undefined);
  if (!place) return undefined;
  if (!kind) {
    const kinds = Object.entries(STEP_FORMS).map(([value, { title, offer }]) => ({
      value,
      title,
      detail: offer,
    }));
    return picker(list, place, 'kind', 'What should the step do?', kinds);
  }
  const { picks } = formFor(kind);
  const setting = { brief, step, variables: scopeOf(brief, list.read.steps).variables, subject: '' };
  const picked = step && picks?.pickedIn(step, setting);
  const subject = params.subject ?? (params.picking ? undefined : picked) ?? '';
  if (picks && isBlank(subject))
    return picker(list, place, 'subject', picks.question, picks.options(setting), picks.whenNone);
  return formCard(at, list, place, kind, { ...setting, subject }, picks !== undefined && subject !== picked);
}
