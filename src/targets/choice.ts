import { websiteScopes } from '../authoring/sources.js';
import { oncePer } from '../base/once.js';
import { listOf, oneLine } from '../base/text.js';
import type { Brief } from '../brief/schema/brief.js';
import { ALL_TARGETS, DEFAULT_TARGET } from './index.js';
import type { Target } from './target.js';

function overLimits(brief: Brief, target: Target): string[] {
  const { label, limits } = target;
  const sizes = [
    [oneLine(brief.agent.name).length, limits.name, 'characters in a name'],
    [oneLine(brief.agent.description ?? '').length, limits.description, 'characters in a description'],
    [brief.agent.conversationStarters.length, limits.starters, 'starters'],
    [websiteScopes(brief, target).length, limits.websites, 'websites'],
  ] as const;
  return sizes.flatMap(([size, limit, unit]) =>
    size > limit ? [`${label} takes ${limit} ${unit}, and this agent has ${size}.`] : [],
  );
}

/** A card asks several times. */
const lossesOf = oncePer(
  (brief: Brief) =>
    new Map(
      ALL_TARGETS.map((target) => [
        target,
        { features: target.losses(brief), sizes: overLimits(brief, target) },
      ]),
    ),
);

/** What a build for `target` would leave out or refuse, a sentence each. */
export function lossesOnSwitch(brief: Brief, target: Target): string[] {
  const { features = [], sizes = [] } = lossesOf(brief).get(target) ?? {};
  return [...features, ...sizes];
}

/** The target that loses least, whichever the brief names. The default is given up as soon as it lacks a feature. */
export function recommendTarget(brief: Brief): { target: Target; reasons: string[] } {
  const lost = (target: Target): string[] => lossesOnSwitch(brief, target);
  const others = ALL_TARGETS.filter((target) => target !== DEFAULT_TARGET);
  const able = lossesOf(brief).get(DEFAULT_TARGET)?.features.length ? others : ALL_TARGETS;
  const target = able.reduce((best, next) => (lost(next).length < lost(best).length ? next : best));
  const labels = listOf(
    others.map(({ label }) => label),
    'or',
  );
  return {
    target,
    reasons: [
      ...(target === DEFAULT_TARGET
        ? [`Nothing here needs ${labels}, and this kind of agent needs no Power Platform environment.`]
        : []),
      ...ALL_TARGETS.filter((other) => other !== target).flatMap(lost),
    ],
  };
}
