import type { Path } from '../../base/path.js';

/** A branch within a branch takes four levels of a topic's YAML, and a reader follows 64. */
export const STEP_LIMITS = { perTopic: 500, nesting: 12 } as const;

export const STEP_KINDS = [
  'say',
  'ask',
  'set',
  'call',
  'if',
  'confirm',
  'card',
  'answer',
  'goto',
  'handOff',
  'end',
] as const;
export type StepKind = (typeof STEP_KINDS)[number];

export const BRANCHES = ['then', 'else', 'onError'] as const;
export type Branch = (typeof BRANCHES)[number];

/** The lists of steps that each kind may hold. Of cards, only one that asks for a yes uses them. */
export const BRANCHES_OF: Partial<Record<StepKind, readonly Branch[]>> = {
  if: ['then', 'else'],
  confirm: ['then', 'else'],
  card: ['then', 'else'],
  call: ['onError'],
};

/** Text, which is a formula when it starts with `=`, or a plain value. */
export type StepValue = string | number | boolean;

export type Action =
  | { kind: 'say'; text: string }
  | {
      kind: 'ask';
      variable: string;
      prompt?: string | undefined;
      type?: string | undefined;
      choices?: string[] | undefined;
      required?: boolean | undefined;
    }
  | { kind: 'set'; variable: string; value: StepValue }
  | { kind: 'call'; tool: string; inputs: Record<string, StepValue> }
  | { kind: 'if'; condition: string }
  | { kind: 'confirm'; text: string }
  | { kind: 'card'; card: unknown }
  | { kind: 'answer'; sources: string[]; question?: string | undefined }
  | { kind: 'goto'; topic: string }
  | { kind: 'handOff'; note: string }
  | { kind: 'end' };

/** A step of a topic, as it was read. */
export type TopicStep = Action &
  Record<Branch, TopicStep[]> & {
    /** From the topic, such as `steps[2].then[0]`. */
    path: Path;
  };

export type StepOf<Kind extends StepKind> = Extract<TopicStep, { kind: Kind }>;

/** Every step at any depth, each ahead of those inside it. */
export function everyStep(steps: readonly TopicStep[]): TopicStep[] {
  const found: TopicStep[] = [];
  const add = (step: TopicStep): void => {
    found.push(step);
    for (const branch of BRANCHES) step[branch].forEach(add);
  };
  steps.forEach(add);
  return found;
}

/** Whether the topic is over after this step, whichever way it goes. */
export function endsTopic(step: TopicStep): boolean {
  if (step.kind === 'goto' || step.kind === 'handOff' || step.kind === 'end') return true;
  return step.kind !== 'card' && step.then.some(endsTopic) && step.else.some(endsTopic);
}

/** Those of a list that can run. */
export function reachable(steps: readonly TopicStep[]): readonly TopicStep[] {
  const last = steps.findIndex(endsTopic);
  return last < 0 ? steps : steps.slice(0, last + 1);
}

/** As a maker counts, such as `step 3` or `step 3, else 1`. `path` starts at the topic's `steps`. */
export function stepLabel(path: Path): string {
  const places = path.flatMap((key, at) => {
    const list = path[at - 1];
    const name = list === 'steps' ? 'step' : BRANCHES.find((branch) => branch === list);
    return typeof key === 'number' && name ? `${name === 'onError' ? 'on error' : name} ${key + 1}` : [];
  });
  return places.join(', ');
}
