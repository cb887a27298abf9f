import { quote } from '../../../base/text.js';
import { TenantError } from '../../../clients/tenant-http.js';
import { type BuildStep, changeOf } from '../../../engine/build-steps.js';
import type { Compiled, Delivery } from '../../../engine/package.js';
import type { NamedEnvironment } from '../../../settings/config.js';
import { COMPONENT_KINDS, type ComponentKind } from '../../../targets/studio/components.js';
import { studioPlanOf } from '../../../targets/studio/index.js';
import type { LiveAgent } from '../../records/build-record.js';
import { dataverseAt } from '../../tenant-clients.js';
import type { BuildRun } from '../build-run.js';
import { Claim } from '../claim.js';
import { guardEnvironment, guardStep } from '../guard.js';
import { mayHaveAgent } from './drift.js';
import { findBot, importSolution } from './import.js';
import { protectNeighbours } from './neighbours.js';
import {
  awaitConnections,
  confirmParts,
  confirmSettings,
  hasOurSettings,
  switchOffDropped,
} from './parts.js';
import { publishAgent } from './publish.js';
import { readBack } from './read-back.js';
import { note, noteAsOurs, ourBot, type Deployment } from './site.js';

const KINDS = {
  instructions: ['instructions', 'child-agent'],
  knowledge: ['knowledge', 'file'],
  tools: ['tool', 'connected-agent'],
} satisfies Record<string, ComponentKind[]>;

const CLAIMED = new Set<string>(Object.values(KINDS).flat());
const OTHER_KINDS = (Object.keys(COMPONENT_KINDS) as ComponentKind[]).filter((kind) => !CLAIMED.has(kind));

const PART_STEPS: [BuildStep, (site: Deployment) => Promise<string>][] = [
  ['instructions', (site) => confirmParts(site, KINDS.instructions)],
  ['knowledge', (site) => confirmParts(site, KINDS.knowledge)],
  [
    'tools',
    async (site) => {
      const detail = await confirmParts(site, KINDS.tools);
      await awaitConnections(site);
      return detail;
    },
  ],
  ['model', confirmSettings],
  [
    'topics',
    async (site) => {
      const dropped = await switchOffDropped(site);
      const detail = await confirmParts(site, OTHER_KINDS);
      return dropped > 0 ? `${detail}, ${dropped} switched off` : detail;
    },
  ],
];

// The plan's steps that come before an import, which the guard has checked by now.
const PRECONDITION = /before the import/;

function unlessDone(
  site: Deployment,
  step: BuildStep,
  work: (site: Deployment) => Promise<string>,
): Promise<void> {
  const { run } = site;
  return run.progress.checkpoints.includes(step)
    ? run.tell(changeOf(step, 'completed', 'Done earlier'))
    : run.step(step, () => work(site));
}

/** Every part is attempted, but an agent with a wrong part is not published. */
async function confirmAllParts(site: Deployment): Promise<void> {
  const { run } = site;
  let first: [BuildStep, TenantError] | undefined;
  for (const [step, work] of PART_STEPS) {
    try {
      await unlessDone(site, step, work);
    } catch (error) {
      if (!(error instanceof TenantError)) throw error;
      first ??= [step, error];
      await run.tell(changeOf(step, 'failed', error.message));
    }
  }
  if (!first) return;
  // A retry imports again, which alone can bring a missing part.
  await run.save({ steps: run.stepsWith(changeOf(first[0], 'running')), checkpoints: [] });
  await readBack(site).catch((error: unknown) => {
    if (!(error instanceof TenantError)) throw error;
  });
  throw first[1];
}

async function validate(site: Deployment, environment: NamedEnvironment): Promise<string> {
  const wrong = (await readBack(site)).find(({ state }) => state === 'FAILED');
  if (wrong || !(await hasOurSettings(site))) {
    await site.run.save({ checkpoints: [] });
    throw new TenantError(
      `The published agent differs from the brief. ${wrong?.note ?? 'Its settings changed.'}`,
    );
  }
  await noteAsOurs(site);
  await note(site, { sent: [] });
  const { botid, schemaname } = await ourBot(site);
  const live: LiveAgent = {
    environmentName: environment.name,
    environmentUrl: environment.url,
    environmentId: site.environmentId,
    schemaName: schemaname,
    botId: botid,
    authentication: site.plan.bot.settings.signIn ? 'microsoft' : 'none',
  };
  await site.run.save({ live });
  return 'It matches what was sent';
}

/** The guard and the search for the agent run every time, since the tenant may have changed during a pause. */
export async function deployToStudio(
  run: BuildRun,
  compiled: Compiled,
  environment: NamedEnvironment,
): Promise<Delivery> {
  const { context, stopping: signal } = run;
  const plan = studioPlanOf(compiled.input.agent);
  await guardStep(run, compiled, (request) => guardEnvironment(context, request, plan, environment));

  const dataverse = dataverseAt(context, environment.url, signal);
  const claim = await Claim.open(run, environment.url, plan.bot.schemaName, mayHaveAgent);
  const site: Deployment = { run, compiled, plan, dataverse, claim, environmentId: '', errors: new Map() };
  await run.step('auth', async () => {
    site.environmentId = await dataverse.environmentId();
    return environment.name;
  });
  await run.step('context', async () => {
    const detail = await findBot(site);
    await protectNeighbours(site);
    return detail;
  });
  await unlessDone(site, 'create', importSolution);
  await confirmAllParts(site);
  await run.step('publish', () => publishAgent(site));
  await run.step('validate', () => validate(site, environment));

  return {
    state: 'published',
    items: run.progress.items,
    nextSteps: [
      `Open ${quote(plan.bot.name)} in Copilot Studio, try it in the test pane, and share it with its users.`,
      ...plan.steps.filter((step) => !PRECONDITION.test(step)),
      ...new Set(plan.blocked.map(({ message }) => `Blocked: ${message}`)),
    ],
    overview: [
      [
        'State',
        `Published to ${environment.name} (${environment.url}) as ${plan.bot.schemaName}, and read back.`,
      ],
      [
        'Not assessed',
        'Who the agent is shared with, whether its files are indexed yet, and whether users can open the sources.',
      ],
    ],
  };
}
