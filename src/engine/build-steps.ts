export const PACKAGE_STEPS = {
  check: 'Check the brief',
  compile: 'Write the files',
  verify: 'Reopen and verify them',
} as const;

export const GUARD_CHECKS = {
  'sign-in': 'Sign-in',
  environment: 'The environment answers',
  approved: 'It is the approved environment',
  connections: 'Connections',
  knowledge: 'Knowledge is reachable',
  tools: 'Tools and linked agents',
  model: 'Model',
} as const;
export type GuardCheckId = keyof typeof GUARD_CHECKS;

export const TENANT_STEPS = {
  guard: 'Check the environment',
  auth: 'Sign in',
  context: 'Look for the agent',
  create: 'Import the solution',
  instructions: 'Confirm the instructions',
  knowledge: 'Confirm the knowledge',
  tools: 'Confirm the tools',
  model: 'Confirm the model and settings',
  topics: 'Confirm the topics',
  publish: 'Publish',
  validate: 'Read it back',
} as const;

export const BUILD_STEPS = { ...PACKAGE_STEPS, ...TENANT_STEPS, report: 'Write the report' } as const;
export type BuildStep = keyof typeof BUILD_STEPS;

export interface StepChange {
  step: BuildStep | `guard-${GuardCheckId}`;
  label: string;
  status: 'running' | 'completed' | 'failed' | 'skipped';
  detail: string;
}

export const stepsOf = (steps: Partial<Record<BuildStep, string>>): BuildStep[] =>
  Object.keys(steps) as BuildStep[];

export function changeOf(step: BuildStep, status: StepChange['status'], detail = ''): StepChange {
  return { step, label: BUILD_STEPS[step], status, detail };
}

/** The line by which programs follow a build. */
export function progressLine(change: StepChange): string {
  return `##PROGRESS## ${JSON.stringify(change)}`;
}
