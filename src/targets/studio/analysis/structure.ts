import { type Path, textOf } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import { inStep, type Step, stepId } from '../walk.js';
import type { Defect } from './defect.js';
import { advice } from './fields.js';
import { DEAD_TRIGGERS, NODE_KINDS, TRIGGER_KINDS } from './node-kinds.js';

const DIALOG_KINDS = ['AdaptiveDialog', 'AgentDialog'];
const DIALOG_FIELDS = ['inputs', 'inputType', 'outputType', 'modelDescription'];

function* shapeDefects(step: Step): Generator<[subject: string[], says: string]> {
  const { role, fields } = step;
  const [kinds, noun] = role === 'trigger' ? [TRIGGER_KINDS, 'trigger'] : [NODE_KINDS, 'step'];
  const kind = textOf(fields.kind);
  const needed = role === 'branch' ? ['condition'] : kinds.get(kind);
  if (!needed) {
    const remedy = kind === 'SendMessage' ? 'Write SendActivity.' : advice(kind, kinds.keys());
    yield [
      [kind || 'no kind'],
      kind === ''
        ? `has a ${noun} with no kind. Check its indentation.`
        : `has a ${noun} of the kind ${quote(kind)}, which Copilot Studio does not have. ${remedy}`,
    ];
    return;
  }
  if (textOf(fields.id) === '')
    yield [
      [kind, 'no id'],
      `has a ${role === 'branch' ? 'condition' : `${kind} ${noun}`} with no id. Give it one.`,
    ];
  for (const field of needed)
    if (fields[field] === undefined)
      yield [[field, stepId(step)], `lacks “${field}”${inStep(step)}. Add it.`];
  if (role !== 'trigger') return;
  for (const field of DIALOG_FIELDS)
    if (field in fields)
      yield [[field], `has “${field}” inside its trigger. Move it to the top of the topic.`];
}

/** What is wrong with the outline of a topic or a specialist. */
function* outlineDefects([root, ...inner]: readonly Step[]): Generator<
  [path: Path, subject: string, says: string]
> {
  const kind = textOf(root?.fields.kind);
  const hasTrigger = inner.some(({ role }) => role === 'trigger');
  if (kind === '' && inner.length > 0)
    yield [[], 'no kind', 'has no kind. Start it with “kind: AdaptiveDialog”.'];
  else if (hasTrigger && !DIALOG_KINDS.includes(kind))
    yield [['kind'], kind, `is of the kind ${quote(kind)}, which holds no trigger. Write AdaptiveDialog.`];
  if (kind === 'AdaptiveDialog' && !hasTrigger)
    yield [[], 'no trigger', 'has no trigger, so it never runs. Add “beginDialog”.'];
  else if (kind === 'AdaptiveDialog' && inner.some(({ path }) => path[0] === 'actions'))
    yield [
      ['actions'],
      'outside',
      'has steps outside its trigger, where they never run. Indent them under “beginDialog”.',
    ];
}

export function* structureDefects(steps: readonly Step[]): Generator<Defect> {
  const ids = new Set<string>();
  for (const [path, subject, says] of outlineDefects(steps))
    yield { kind: 'studio-node-invalid', path, subject: [subject], says };
  for (const step of steps.slice(1)) {
    const { path, fields } = step;
    for (const [subject, says] of shapeDefects(step))
      yield { kind: 'studio-node-invalid', path, subject, says };
    const id = textOf(fields.id);
    if (id !== '' && ids.has(id))
      yield {
        kind: 'studio-id-repeated',
        path: [...path, 'id'],
        subject: [id],
        says: `has two steps with the id ${quote(id)}. Change one.`,
      };
    ids.add(id);
    const reported = DEAD_TRIGGERS.get(fields.kind);
    if (reported)
      yield {
        kind: 'studio-trigger-dead',
        path,
        subject: [textOf(fields.kind)],
        says: `uses the trigger ${textOf(fields.kind)}, which did not fire as of ${reported}. Choose another.`,
      };
  }
  const loops = new Set(steps.flatMap(({ fields, path }) => (fields.kind === 'Foreach' ? path.join() : [])));
  for (const step of steps) {
    const { fields, path } = step;
    const isOfLoop = fields.kind === 'BreakLoop' || fields.kind === 'ContinueLoop';
    if (isOfLoop && !path.some((_, at) => loops.has(path.slice(0, at).join())))
      yield {
        kind: 'studio-node-invalid',
        path,
        subject: [stepId(step), 'no loop'],
        says: `has ${textOf(fields.kind)}${inStep(step)} outside any Foreach. Use GotoAction or EndDialog.`,
        isDoubtful: true,
      };
    const target = textOf(fields.actionId);
    if (fields.kind === 'GotoAction' && target !== '' && !ids.has(target))
      yield {
        kind: 'studio-redirect-broken',
        path,
        subject: [target],
        says: `jumps to the step ${quote(target)}, which it does not have. Correct the id.`,
      };
  }
}
