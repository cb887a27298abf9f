import {
  BUILD_STEPS,
  type BuildStep,
  PACKAGE_STEPS,
  type StepChange,
  stepsOf,
} from '../../../engine/build-steps.js';
import type { Build } from '../../../services/records/build-record.js';
import { clip, type Colour } from '../../core/cards/parts.js';

type Shown = StepChange['status'] | 'waiting' | 'paused' | 'stopped';

const MARKS: Record<Shown, [mark: string, colour: Colour, word: string]> = {
  waiting: ['○', 'Default', 'waiting'],
  running: ['●', 'Accent', 'running'],
  paused: ['●', 'Accent', 'paused'],
  completed: ['✓', 'Good', 'done'],
  failed: ['✕', 'Attention', 'failed'],
  stopped: ['–', 'Default', 'stopped'],
  skipped: ['–', 'Default', 'skipped'],
};

type Stage = [label: string, steps: BuildStep[]];

const alone = (step: BuildStep): Stage => [BUILD_STEPS[step], [step]];
const PACKAGE: Stage = ['Build the package', stepsOf(PACKAGE_STEPS)];

/** The card shows stages. The API and the report have every step. */
const STAGES: Record<Build['approval']['destination']['kind'], Stage[]> = {
  package: [...stepsOf(PACKAGE_STEPS).map(alone), alone('report')],
  environment: [
    PACKAGE,
    alone('guard'),
    ['Import the agent', ['auth', 'context', 'create']],
    ['Confirm each part', ['instructions', 'knowledge', 'tools', 'model', 'topics']],
    ['Publish and read back', ['publish', 'validate']],
  ],
  catalog: [
    PACKAGE,
    ['Check the sources', ['guard']],
    alone('auth'),
    ['Submit for review', ['context', 'publish', 'validate']],
  ],
};

function statusOf({ state }: Build, changes: readonly StepChange[], count: number): Shown {
  const has = (status: Shown): boolean => changes.some((change) => change.status === status);
  if (has('failed')) return 'failed';
  if (changes.length === 0) return state === 'cancelled' ? 'skipped' : 'waiting';
  if (changes.length === count && !has('running')) return has('completed') ? 'completed' : 'skipped';
  return state === 'paused' ? 'paused' : state === 'running' ? 'running' : 'stopped';
}

export function progressChecklist(build: Build): object[] {
  const current = build.steps.findLast(({ status }) => status === 'running');
  // The catalog's sign-in has a line of its own.
  const ownLine = build.approval.destination.kind === 'catalog' && 'sign-in';
  const warnings =
    build.guard?.checks.filter(({ id, status }) => status === 'warn' && id !== ownLine).length ?? 0;
  return STAGES[build.approval.destination.kind].map(([label, steps]) => {
    const changes = steps.flatMap((id) => build.steps.find(({ step }) => step === id) ?? []);
    const status = statusOf(build, changes, steps.length);
    const [mark, colour, word] = MARKS[status];
    const doing = status === 'running' && current && current.label !== label && current.label.toLowerCase();
    const warned = status === 'completed' && steps.includes('guard') && warnings > 0 && 'done, with warnings';
    return { mark, colour, label, detail: clip(doing || warned || word) };
  });
}
