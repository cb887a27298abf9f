import { capitalise, isBlank, oneLine, quote } from '../../base/text.js';
import { TARGETS } from '../../brief/limits.js';
import type { Brief, Target } from '../../brief/schema/brief.js';
import { inScope } from '../../brief/scope.js';
import { studioOnlyFeatures } from '../../brief/target.js';
import { sourceTraits } from '../knowledge/traits.js';
import { sourceLabel, sourceType, websiteScopes } from '../sources.js';

/** What the brief has that a Microsoft 365 Copilot agent builds and a Copilot Studio one does not. */
function declarativeOnlyFeatures({ knowledge, integrations }: Brief): string[] {
  const sources = inScope(knowledge).filter((source) => {
    const type = sourceType(source);
    return (
      type &&
      sourceTraits(type, 'declarative').support === 'built' &&
      sourceTraits(type, 'studio').support !== 'built'
    );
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

function overLimits(brief: Brief, target: Target): string[] {
  const { label, ...limits } = TARGETS[target];
  const sizes = [
    [oneLine(brief.agent.name).length, limits.name, 'characters in a name'],
    [oneLine(brief.agent.description ?? '').length, limits.description, 'characters in a description'],
    [brief.agent.conversationStarters.length, limits.starters, 'starters'],
    [websiteScopes({ ...brief, target }).length, limits.websites, 'websites'],
  ] as const;
  return sizes.flatMap(([size, limit, unit]) =>
    size > limit ? [`${label} takes ${limit} ${unit}, and this agent has ${size}.`] : [],
  );
}

/** What a build for `target` would leave out or refuse, a sentence each. */
export function lossesOnSwitch(brief: Brief, target: Target): string[] {
  const features =
    target === 'studio'
      ? declarativeOnlyFeatures(brief)
      : studioOnlyFeatures(brief).map(({ label }) => `${capitalise(label)} needs Copilot Studio.`);
  return [...features, ...overLimits(brief, target)];
}

/** The target that loses least, whichever the brief names. */
export function recommendTarget(brief: Brief): { target: Target; reasons: string[] } {
  const [withoutStudio, withStudio] = [lossesOnSwitch(brief, 'declarative'), lossesOnSwitch(brief, 'studio')];
  if (withoutStudio.length > withStudio.length || studioOnlyFeatures(brief).length > 0)
    return { target: 'studio', reasons: withoutStudio };
  return {
    target: 'declarative',
    reasons: [
      'Nothing here needs Copilot Studio, and this kind of agent needs no Power Platform environment.',
      ...withStudio,
    ],
  };
}
