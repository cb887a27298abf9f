import { isList, isRecord, type Path, stringsIn, textOf, valueAt } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import { inStep, type Step, stepId } from '../walk.js';
import type { Defect } from './defect.js';
import { scanFormula } from './scan-formula.js';

const TEMPLATES = new Set(
  'activity prompt unrecognizedPrompt invalidPrompt defaultValueResponse instructions responseInstructions additionalInstructions additionalSearchTerms'.split(
    ' ',
  ),
);
const PLAIN = new Set(
  'id description modelDescription modelDisplayName displayName propertyName eventName triggerQueries conversationStarters synonyms extensionData'.split(
    ' ',
  ),
);

const TARGET = /^(?:init:)?((?:Topic|Global)\.[\p{L}\p{N}_]+)/u;
const READ = /(?<![\p{L}\p{N}_.])(?:Topic(?!\.Components\b)|Global)\.[\p{L}\p{N}_]+/gu;

function fieldType({ fields }: Step, path: Path): 'template' | 'expression' | 'plain' {
  // The keys of a binding are the author's own, whatever they happen to be called.
  if (path.includes('binding') || path.includes('headers')) return 'expression';
  if (path.some((key) => PLAIN.has(String(key)))) return 'plain';
  const [key, parent] = path.filter((part) => typeof part === 'string').reverse();
  if (fields.kind === 'SetTextVariable' && key === 'value') return 'template';
  const isMessage = (key === 'text' || key === 'speak') && TEMPLATES.has(parent ?? '');
  return isMessage || TEMPLATES.has(key ?? '') ? 'template' : 'expression';
}

export interface Usage {
  /** `isEarly`: nothing before it in the component has set the variable. */
  reads: { name: string; path: Path; step: Step; isEarly: boolean }[];
  writes: Set<string>;
  defects: Defect[];
}

function declaredInputs({ fields }: Step): string[] {
  const typed = ['inputType', 'outputType'].map((key) => valueAt(fields, [key, 'properties']));
  const inputs = isList(fields.inputs) ? fields.inputs : [];
  return [
    ...typed.flatMap((properties) => (isRecord(properties) ? Object.keys(properties) : [])),
    ...inputs.map((input) => textOf(valueAt(input, ['propertyName']))),
  ].map((name) => `Topic.${name}`);
}

/** Checks a component's formulas, and notes the variables that it reads and sets. */
export function usageOf(steps: readonly Step[]): Usage {
  const usage: Usage = { reads: [], writes: new Set(steps.slice(0, 1).flatMap(declaredInputs)), defects: [] };
  for (const step of steps) {
    const targets: string[] = [];
    for (const [text, field] of stringsIn(step.fields)) {
      const type = fieldType(step, field);
      const target = type === 'expression' ? TARGET.exec(text)?.[1] : undefined;
      if (target) targets.push(target);
      if (type === 'template' ? !text.includes('{') : type === 'plain' || !text.startsWith('=')) continue;

      const [path, place] = [[...step.path, ...field], inStep(step)];
      const { code, problem, hasComment, bareWords } = scanFormula(
        type === 'template' ? text : text.slice(1),
        type === 'template',
      );
      if (problem) {
        const advice =
          type === 'template' ? 'Correct it, or write a brace that is plain text twice.' : 'Correct it.';
        const says = `has a broken formula${place}: ${problem} in ${quote(text, 50)}. ${advice}`;
        usage.defects.push({
          kind: 'studio-formula-broken',
          path,
          subject: [text, stepId(step)],
          says,
          isDoubtful: step.role === 'root' && type === 'template',
        });
      } else if (hasComment) {
        usage.defects.push({
          kind: 'studio-formula-comment',
          path,
          subject: [stepId(step)],
          says: `has a comment inside a formula${place}. Take it out.`,
        });
      }
      if (bareWords) {
        const says = `reads ${quote(bareWords)}${place} as a formula, but it names no variable. Put “Topic.” or “Global.” before the name, or write each brace twice.`;
        usage.defects.push({
          kind: 'studio-variable-unset',
          path,
          subject: [bareWords, stepId(step)],
          says,
          isDoubtful: true,
        });
      }
      for (const [name] of code.matchAll(READ))
        usage.reads.push({ name, path, step, isEarly: !usage.writes.has(name) });
    }
    for (const target of targets) usage.writes.add(target);
  }
  return usage;
}

export interface Globals {
  set: ReadonlySet<string>;
  declared: ReadonlySet<string>;
  /** A component that could not be read may set any of them. */
  isComplete: boolean;
}

export function* variableDefects(
  steps: readonly Step[],
  { reads, writes }: Usage,
  globals: Globals,
): Generator<Defect> {
  const loops = steps.some(({ fields }) =>
    ['GotoAction', 'Foreach', 'RepeatDialog'].includes(textOf(fields.kind)),
  );
  const told = new Set<string>();
  for (const { name, path, step, isEarly } of reads) {
    if (told.has(name)) continue;
    told.add(name);
    const place = inStep(step);
    const isGlobal = name.startsWith('Global.');
    const defect = { kind: 'studio-variable-unset', path } as const;
    if (isGlobal ? globals.isComplete && !globals.set.has(name) : !writes.has(name)) {
      const says = `reads ${name}${place}, but nothing sets it. Set it first, or correct its name.`;
      yield { ...defect, subject: [name, 'nothing sets'], says, isDoubtful: globals.declared.has(name) };
    } else if (!isGlobal && isEarly && !loops) {
      yield {
        ...defect,
        subject: [name, 'before'],
        says: `reads ${name}${place} before it is set, so it is still empty. Set it earlier.`,
        isDoubtful: true,
      };
    }
  }
}
