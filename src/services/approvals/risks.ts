import { actionsOf, writingOperations } from '../../authoring/actions.js';
import { carriedPlugins } from '../../authoring/carried/plugins.js';
import type { Materials } from '../../authoring/materials.js';
import { isWebSearchOn, websiteScopes } from '../../authoring/sources.js';
import { stepsOf } from '../../authoring/studio/analysis/walk.js';
import { draftPlan } from '../../authoring/studio/plan.js';
import { UserError } from '../../base/errors.js';
import { itemsOf, textOf, valueAt } from '../../base/path.js';
import { nameKey, quote } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import { inScope } from '../../brief/scope.js';
import { targetOf } from '../../brief/target.js';
import type { Policy } from '../../checks/policy/policy.js';
import type { Config } from '../../settings/config.js';
import type { Destination } from '../deploy/destination.js';
import type { Review } from '../reviews.js';

// Each brief here has its decisions applied. What cannot be assessed counts as the worse case.

const CALLS_OUT = /^(?:HttpRequestAction$|Invoke(?:Connector|Flow|Skill))/;

export function searchesOpenWeb(brief: Brief): boolean {
  if (isWebSearchOn(brief) && websiteScopes(brief).length === 0) return true;
  if (targetOf(brief) === 'studio') {
    const { components } = draftPlan(brief).agent;
    return components.some(({ data }) => valueAt(data, ['gptCapabilities', 'webBrowsing']) === true);
  }
  const { capabilities = [] } = brief.carried.declarative;
  return capabilities.some(
    (each) => each.name === 'WebSearch' && itemsOf(valueAt(each, ['sites'])).length === 0,
  );
}

function studioCanChangeData(brief: Brief): boolean {
  return (
    inScope(brief.integrations).some(({ type }) => type === 'client-action') ||
    (brief.carried.studio?.workflows.length ?? 0) > 0 ||
    draftPlan(brief).agent.components.some(
      ({ kind, data, unreadable }) =>
        Boolean(unreadable) ||
        ['tool', 'connected-agent', 'skill'].includes(kind) ||
        stepsOf(data).some(({ fields }) => CALLS_OUT.test(textOf(fields.kind))),
    )
  );
}

export function canChangeData(brief: Brief, materials: Materials): boolean {
  if (targetOf(brief) === 'studio') return studioCanChangeData(brief);
  const { capabilities = [], agent = {} } = brief.carried.declarative;
  return (
    actionsOf(brief, materials).some(({ plan }) => !plan) ||
    writingOperations(brief, materials).length > 0 ||
    carriedPlugins(brief).some(({ writing, areEffectsKnown }) => writing.length > 0 || !areEffectsKnown) ||
    capabilities.some(({ name }) => name.endsWith('Actions')) ||
    itemsOf(valueAt(agent, ['worker_agents'])).length > 0
  );
}

/** Why the policy wants a second approver, as phrases that follow "it". */
export function secondReasons(
  { environments }: Config,
  policy: Policy | undefined,
  { brief, materials }: Review,
  destination: Destination,
): string[] {
  const rule = policy?.approvals?.secondApprover;
  if (!rule) return [];
  const isEnvironment = destination.kind === 'environment';
  // A misspelt name must never pass for no restriction.
  const unknown = rule.environments.find(
    (named) => !environments.some(({ name }) => nameKey(name) === nameKey(named)),
  );
  if (isEnvironment && unknown !== undefined) {
    throw new UserError(
      'blocked',
      `The policy file names the environment ${quote(unknown)}, which does not exist. Ask an administrator to mend it.`,
    );
  }
  return [
    ...(rule.openWebSearch && searchesOpenWeb(brief) ? ['searches the open web'] : []),
    ...(rule.writingActions && canChangeData(brief, materials) ? ['can change data'] : []),
    ...(isEnvironment && rule.environments.some((named) => nameKey(named) === nameKey(destination.name))
      ? [`goes to ${destination.name}`]
      : []),
  ];
}
