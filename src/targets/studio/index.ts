import { sourceLabel, sourceType } from '../../authoring/sources.js';
import { isBlank, quote } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import { inScope } from '../../brief/scope.js';
import { stepRules } from '../step-rules.js';
import type { ResolvedAgent, Target } from '../target.js';
import { unbuiltFieldRule } from '../unbuilt-fields.js';
import { unsaidGuidanceRule } from '../unsaid-guidance.js';
import { studioAccess } from './access.js';
import { studioAgentRules } from './brief-rules/agent.js';
import { defectRules } from './brief-rules/components.js';
import { fixedValueRule } from './brief-rules/fixed-values.js';
import { importedPartRules } from './brief-rules/imported.js';
import { portalSourceRule, unsupportedSourceRule } from './brief-rules/sources.js';
import { compiledStepRules } from './brief-rules/steps.js';
import { portalTestRules } from './brief-rules/tests.js';
import { topicRules } from './brief-rules/topics.js';
import { workIqConnectorRule } from './brief-rules/work-iq.js';
import { ignoredByStudio } from './ignored-fields.js';
import { agentSchemaName } from './names.js';
import { otherComponents } from './other-parts.js';
import { planAgent, studioParts, type StudioPlan } from './plan/plan.js';
import { STUDIO } from './profile.js';
import { studioRouting } from './routing.js';

function losses({ knowledge, integrations }: Brief): string[] {
  const sources = inScope(knowledge).filter((source) => {
    const type = sourceType(source);
    // No target builds the other kinds that are left to the portal.
    return type === 'teams' || type === 'graph-connector';
  });
  const tools = inScope(integrations).filter(
    ({ type, url, connector }) =>
      type === 'openapi' || (type === 'mcp' && !isBlank(url) && isBlank(connector)),
  );
  return [
    ...sources.map((source) => `The source ${quote(sourceLabel(source))} is not built in Copilot Studio.`),
    ...tools.map(({ name = '' }) => `The tool ${quote(name)} needs a custom connector in Copilot Studio.`),
  ];
}

export const studio: Target<StudioPlan> = {
  ...STUDIO,
  outcome: 'You get a solution to import into a Power Platform environment, and a workspace for VS Code.',
  deploysTo: 'environment',
  describesSources: true,
  suits: () => true,
  losses,
  builtParts: studioParts,
  ignoredFields: ignoredByStudio,
  otherParts: ({ plan }) => otherComponents(plan),
  plan: (agent) => planAgent(agent, agentSchemaName(agent.brief, agent.publisherPrefix, agent.appId)),
  access: studioAccess,
  routing: studioRouting,
  rules: {
    Basics: [...importedPartRules, unbuiltFieldRule, unsaidGuidanceRule],
    'Knowledge and web search': [unsupportedSourceRule, portalSourceRule],
    'Topics, tools and specialists': [
      ...studioAgentRules,
      workIqConnectorRule,
      fixedValueRule,
      ...topicRules,
      ...stepRules,
      ...compiledStepRules,
      ...defectRules,
    ],
    Tests: portalTestRules,
  },
  reader: {
    mark: /(?:^|\/)(?:(?:agent|settings|topics\/[^/]+)\.mcs\.ya?ml|solution\.xml|bots\/[^/]+\/bot\.xml)$/i,
    markNames: ['agent.mcs.yml', 'solution.xml'],
    depthBias: () => -0.25,
    read: async (...input) => (await import('./import/index.js')).importStudioFolder(...input),
  },
  loadCompiler: async () => (await import('./compiler.js')).solutionCompiler,
  loadRuntime: async (agent) => (await import('./runtime/index.js')).studioRuntime(agent),
};

/** For a deployer, which is only ever handed agents that go to an environment. */
export function studioPlanOf({ target, plan }: ResolvedAgent): StudioPlan {
  if (target !== studio) throw new Error(`An agent for ${target.label} has no Copilot Studio plan.`);
  return plan as StudioPlan;
}
