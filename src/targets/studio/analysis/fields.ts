// Fields that are there, but hold what Copilot Studio cannot use.
import { recordOf, textOf } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import { nearestSpelling } from '../../../brief/misspellings.js';
import type { Data } from '../components.js';
import { entityKind, PREBUILT_ENTITIES } from '../types/index.js';
import { inStep, type Step, stepId } from '../walk.js';
import type { Defect } from './defect.js';
import { SOURCE_KINDS, TOOL_KINDS } from './node-kinds.js';
import { plainTextDefects } from './plain-text.js';

const kind = 'studio-node-invalid';

const BODIES = new Map<unknown, [field: string, kinds: typeof TOOL_KINDS]>([
  ['TaskDialog', ['action', TOOL_KINDS]],
  ['KnowledgeSourceConfiguration', ['source', SOURCE_KINDS]],
]);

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
  const type = entityKind(entity);
  const isPrebuilt = type !== '' && (typeof entity === 'string' || type.endsWith('PrebuiltEntity'));
  if (fields.kind === 'Question' && isPrebuilt && !PREBUILT_ENTITIES.has(type)) {
    const says = `asks${inStep(step)} for an answer of the type ${quote(type)}, which is not known. Choose one such as StringPrebuiltEntity.`;
    yield { kind, path: [...path, 'entity'], subject: [type, stepId(step)], says, isDoubtful: true };
  }
}

export function* fieldDefects(steps: readonly Step[]): Generator<Defect> {
  yield* bodyDefects(steps[0]?.fields ?? {});
  for (const step of steps.slice(1)) yield* [...stepDefects(step), ...plainTextDefects(step)];
}
