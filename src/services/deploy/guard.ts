import { UserError } from '../../base/errors.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { Dataverse } from '../../clients/dataverse.js';
import { TenantError } from '../../clients/tenant-http.js';
import { isExpiring } from '../../clients/tokens.js';
import { GUARD_CHECKS, type GuardCheckId, type StepChange } from '../../engine/build-steps.js';
import type { Compiled } from '../../engine/package.js';
import type { NamedEnvironment } from '../../settings/config.js';
import type { StudioPlan } from '../../targets/studio/plan/plan.js';
import type { Person, ServiceContext } from '../context.js';
import {
  fail,
  type GuardCheck,
  type GuardReport,
  type Observation,
  pass,
  skip,
  warn,
  worstOf,
} from '../records/guard-report.js';
import { dataverseAt } from '../tenant-clients.js';
import { adviceFor } from './advice.js';
import type { BuildRun } from './build-run.js';
import { knowledgeCheck } from './guard-knowledge.js';
import { connectionsCheck, modelCheck, toolsCheck } from './guard-parts.js';

interface GuardRequest {
  agentId: string;
  /** As it is built. */
  brief: Brief;
  quick: boolean;
  signal?: AbortSignal;
  onStep?: (change: StepChange) => Promise<void>;
}

type Look = [GuardCheckId, needs: GuardCheckId[], look: () => Observation | Promise<Observation>];

const QUICK_CHECKS = 3;
const STEP_STATUS = { pass: 'completed', warn: 'completed', fail: 'failed', skipped: 'skipped' } as const;

async function signInCheck({ appTokens, config }: ServiceContext, url: string): Promise<Observation> {
  const token = await appTokens.for(url);
  const [actual = 'unknown', expected = actual] = [token.tenantId, config.identity?.tenantId];
  if (actual !== expected)
    return fail(
      `The token is for the tenant ${actual}, not for ${expected}.`,
      'Ask an administrator to check the bot’s identity.',
    );
  return isExpiring(token)
    ? warn(
        'The sign-in expires within five minutes and could not be renewed.',
        'If the build stops, renew the sign-in and try again.',
      )
    : pass(`Signed in to the tenant ${actual}.`);
}

async function answerCheck({ timing }: ServiceContext, dataverse: Dataverse): Promise<Observation> {
  const start = performance.now();
  const { organisationId } = await dataverse.whoAmI();
  const took = performance.now() - start;
  const remedy = 'The build may take longer than usual.';
  if (dataverse.wasThrottled) return warn('The environment is limiting calls.', remedy);
  return took > timing.slowMs
    ? warn(`The environment took ${(took / 1000).toFixed(1)} seconds to answer.`, remedy)
    : pass(`The organisation ${organisationId} answered.`);
}

function approvedCheck({ name, url }: NamedEnvironment, current: NamedEnvironment | undefined): Observation {
  if (current?.url === url) return pass(`${name} is at ${url}.`);
  const now = current ? `it now stands for ${current.url}` : 'it is no longer configured';
  return fail(
    `The approval is for ${name} at ${url}, but ${now}.`,
    'Ask for approval again, for the environment as it is now.',
  );
}

/** Runs every check whose footing holds, and changes nothing in the tenant. */
async function runChecks({ quick, onStep }: GuardRequest, looks: readonly Look[]): Promise<GuardReport> {
  const checks: GuardCheck[] = [];
  for (const [id, needs, look] of looks) {
    const [step, label] = [`guard-${id}`, GUARD_CHECKS[id]] as const;
    const broken = checks.find((check) => needs.includes(check.id) && check.status === 'fail');
    let observation: Observation;
    if (quick && checks.length >= QUICK_CHECKS) observation = skip('A quick check leaves it out.');
    else if (broken) observation = skip(`It depends on “${broken.label}”, which failed.`);
    else {
      await onStep?.({ step, label, status: 'running', detail: '' });
      try {
        observation = await look();
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        observation = fail(error.message, adviceFor(error));
      }
    }
    checks.push({ id, label, ...observation });
    await onStep?.({ step, label, status: STEP_STATUS[observation.status], detail: observation.evidence });
  }
  return { status: worstOf(checks), checks };
}

/** `environment` is as it was approved, or as it would be. */
export function guardEnvironment(
  context: ServiceContext,
  request: GuardRequest,
  plan: StudioPlan,
  environment: NamedEnvironment,
): Promise<GuardReport> {
  const { agentId, brief, signal } = request;
  const current = context.config.environments.find(
    ({ name }) => name.toLowerCase() === environment.name.toLowerCase(),
  );
  // No token goes to an address that the administrator has taken off the list.
  const url = current?.url ?? '';
  const dataverse = dataverseAt(context, url, signal);
  const gone = skip('The environment is no longer configured.');
  return runChecks(request, [
    ['sign-in', [], () => (current ? signInCheck(context, url) : gone)],
    ['environment', ['sign-in'], () => (current ? answerCheck(context, dataverse) : gone)],
    ['approved', [], () => approvedCheck(environment, current)],
    ['connections', ['sign-in', 'environment', 'approved'], () => connectionsCheck(dataverse, plan)],
    ['knowledge', [], () => knowledgeCheck(context, agentId, brief, signal)],
    ['tools', ['sign-in', 'environment', 'approved'], () => toolsCheck(dataverse, plan)],
    ['model', [], () => modelCheck(brief)],
  ]);
}

async function personCheck({ config, userTokens }: ServiceContext, requester: Person): Promise<Observation> {
  if (config.oauthConnection === undefined)
    return fail('Signing in is no longer set up.', 'Download the package and give it to an administrator.');
  return (await userTokens.get(requester, config.oauthConnection)) === undefined
    ? warn('The requester is not signed in yet.', 'The build will pause, so that you can sign in.')
    : pass('The requester is signed in.');
}

export function guardCatalog(
  context: ServiceContext,
  request: GuardRequest,
  requester: Person,
): Promise<GuardReport> {
  const { agentId, brief, signal } = request;
  const noEnvironment = (): Observation => skip('The catalog needs no environment.');
  return runChecks(request, [
    ['sign-in', [], () => personCheck(context, requester)],
    ['environment', [], noEnvironment],
    ['approved', [], noEnvironment],
    ['connections', [], () => skip('Each user signs in to an action when they first use it.')],
    ['knowledge', [], () => knowledgeCheck(context, agentId, brief, signal)],
    ['tools', [], () => skip('Actions are checked with the brief. None is called from here.')],
    ['model', [], () => skip('Microsoft 365 Copilot chooses the model.')],
  ]);
}

/** The guard as a step of a build, which a `fail` stops. */
export function guardStep(
  run: BuildRun,
  { input }: Compiled,
  look: (request: GuardRequest) => Promise<GuardReport>,
): Promise<void> {
  const { agentId, quick = false } = run.build;
  return run.step('guard', async () => {
    const onStep = (change: StepChange): Promise<void> => run.tell(change);
    const guard = await look({ agentId, brief: input.agent.brief, quick, signal: run.stopping, onStep });
    await run.save({ guard, items: [] });
    if (guard.status === 'fail') throw new TenantError('The destination is not ready.');
    return guard.status;
  });
}
