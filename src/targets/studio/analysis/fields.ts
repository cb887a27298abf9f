// Fields that are there, but hold what Copilot Studio cannot use.
import { recordOf, textOf, valueAt } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import { nearestSpelling } from '../../../brief/misspellings.js';
import type { Data } from '../components.js';
import { inStep, type Step, stepId } from '../walk.js';
import type { Defect } from './defect.js';
import { PREBUILT_ENTITIES, SOURCE_KINDS, TOOL_KINDS } from './node-kinds.js';

const kind = 'studio-node-invalid';

const BODIES = new Map<unknown, [field: string, kinds: typeof TOOL_KINDS]>([
  ['TaskDialog', ['action', TOOL_KINDS]],
  ['KnowledgeSourceConfiguration', ['source', SOURCE_KINDS]],
]);

const CHOICES = /^(?:EmbeddedEntity ClosedListEntity|ClosedListEntityReference )$/;
const COMPARED_WITH_TEXT = /((?:Topic|Global)\.\w{1,100}) {0,9}(?:=|<>) {0,9}"[^"]/g;

export function advice(given: string, known: Iterable<string>): string {
  const likely = nearestSpelling(given.slice(0, 60), [...known]);
  return likely ? `Write ${likely}.` : 'Replace it.';
}

/** The action of a tool, or the source of a piece of knowledge. */
function* bodyDefects(root: Data): Generator<Defect> {
  const [field, kinds] = BODIES.get(root.kind) ?? [];
  if (!field || !kinds) return;
  const body = recordOf(root[field]);
  const given = textOf(body.kind);
  const needed = kinds.get(given);
  if (given === '')
    yield {
      kind,
      path: [field],
      subject: ['no kind'],
      says: `has no kind of ${field}. Check its indentation.`,
    };
  else if (!needed) {
    const says = `has the kind of ${field} ${quote(given)}, which is not known. ${advice(given, kinds.keys())}`;
    // Microsoft often adds kinds of tool and source.
    yield { kind, path: [field, 'kind'], subject: [given], says, isDoubtful: true };
  }
  for (const name of needed ?? [])
    if (textOf(body[name]) === '')
      yield { kind, path: [field], subject: [name], says: `lacks “${name}”. Add it.` };
}

function* stepDefects(step: Step): Generator<Defect> {
  const { path, fields } = step;
  const { condition, variable, entity } = fields;
  if (typeof condition === 'string' && !/^\s*(?:=|(?:true|false)$)/i.test(condition)) {
    const says = `has a condition${inStep(step)} that is plain text. Start it with =.`;
    yield { kind, path: [...path, 'condition'], subject: [stepId(step), 'plain text'], says };
  }
  if (typeof variable === 'string' && /^(?:init:)?[\w ]+$/.test(variable)) {
    const says = `stores a value in ${quote(variable)}${inStep(step)}. Put “Topic.” or “Global.” before the name.`;
    yield { kind, path: [...path, 'variable'], subject: [variable, stepId(step)], says };
  }
  const type = textOf(valueAt(entity, ['kind']) ?? entity);
  const isPrebuilt = type !== '' && (typeof entity === 'string' || type.endsWith('PrebuiltEntity'));
  if (fields.kind === 'Question' && isPrebuilt && !PREBUILT_ENTITIES.includes(type)) {
    const says = `asks${inStep(step)} for an answer of the type ${quote(type)}, which is not known. Choose one such as StringPrebuiltEntity.`;
    yield { kind, path: [...path, 'entity'], subject: [type, stepId(step)], says, isDoubtful: true };
  }
}

/** The answer to a multiple-choice question is an option, which never equals a text. */
function* choiceDefects(steps: readonly Step[]): Generator<Defect> {
  const choices = new Set<string>();
  for (const step of steps) {
    const { entity, variable, condition } = step.fields;
    const type = [['kind'], ['definition', 'kind']].map((path) => textOf(valueAt(entity, path))).join(' ');
    if (CHOICES.test(type)) choices.add(textOf(variable).replace('init:', ''));
    const compared = Array.from(textOf(condition).matchAll(COMPARED_WITH_TEXT), ([, name = '']) => name);
    const name = compared.find((it) => choices.has(it));
    if (!name) continue;
    const says = `compares the choice ${name} with a text${inStep(step)}. Compare Text(${name}) instead.`;
    yield {
      kind: 'studio-formula-broken',
      path: [...step.path, 'condition'],
      subject: [name, stepId(step)],
      says,
      isDoubtful: true,
    };
  }
}

export function* fieldDefects(steps: readonly Step[]): Generator<Defect> {
  yield* bodyDefects(steps[0]?.fields ?? {});
  for (const step of steps.slice(1)) yield* stepDefects(step);
  yield* choiceDefects(steps);
}
