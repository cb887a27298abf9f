// The one analysis behind both the rules for a brief and the rules for files, so that the two cannot disagree.
import { BoundedMap } from '../../../base/content-cache.js';
import { digestOf } from '../../../base/digest.js';
import { isList, type Path, textOf, valueAt } from '../../../base/path.js';
import { formatNumber, oneLine, quote } from '../../../base/text.js';
import { STUDIO_LIMITS } from '../limits.js';
import { STUDIO } from '../profile.js';
import { availabilityDefects } from './availability.js';
import { cardDefects } from './card-bindings.js';
import { circleDefects } from './circles.js';
import type { Defect, Inspected, InspectedAgent, Surroundings } from './defect.js';
import { fieldDefects } from './fields.js';
import type { Part } from './formulas/part.js';
import { logicDefects } from './logic.js';
import { referenceCheck } from './references.js';
import { structureDefects } from './structure.js';
import { emptyOutputDefects, neverSetCheck, startOnlyDefects } from './variables.js';
import { WholeAgent } from './whole-agent.js';

export interface AgentDefect<Item extends Inspected> extends Omit<Defect, 'says'> {
  component: Item;
  subject: string[];
  message: string;
}

const NOUNS = new Map<unknown, string>([
  ['AdaptiveDialog', 'The topic'],
  ['TaskDialog', 'The tool'],
  ['AgentDialog', 'The specialist'],
  ['KnowledgeSourceConfiguration', 'The source'],
  ['GptComponentMetadata', 'The agent'],
]);

const COUNTED = new Map<unknown, [limit: number, noun: string]>([
  ['AdaptiveDialog', [STUDIO_LIMITS.topics, 'topics']],
  ['TaskDialog', [STUDIO_LIMITS.tools, 'tools']],
  ['KnowledgeSourceConfiguration', [STUDIO_LIMITS.knowledge, 'sources']],
]);

export function phrasesOf({ data }: Inspected): string[] {
  const phrases = valueAt(data, ['beginDialog', 'intent', 'triggerQueries']);
  return isList(phrases) ? phrases.map(textOf) : [];
}

function* readingDefects({ unreadable, cutShort = [], data }: Inspected): Generator<Defect> {
  if (unreadable)
    yield {
      kind: 'studio-yaml-unreadable',
      path: [],
      says: `cannot be read, so it was not checked. ${unreadable}`,
    };
  for (const path of cutShort) {
    const value = textOf(valueAt(data, path));
    const says = `loses the text after ${quote(value.slice(-50))}, since # starts a comment. Put the whole value in quotes.`;
    yield { kind: 'studio-text-cut-short', path, subject: [value.slice(-50)], says };
  }
}

function* limitDefects(component: Inspected, position: number): Generator<Defect> {
  const kind = 'studio-over-limit';
  for (const path of [['instructions'], ['settings', 'instructions']]) {
    const { length } = textOf(valueAt(component.data, path));
    const limit = STUDIO.limits.instructions;
    if (length <= limit) continue;
    const says = `has ${formatNumber(length)} characters of instructions as Copilot Studio stores them, where a brace counts twice. The limit is ${formatNumber(limit)}, so shorten them.`;
    yield { kind, path, subject: ['instructions'], says };
  }
  const { length } = phrasesOf(component);
  if (length > STUDIO_LIMITS.triggerPhrases)
    yield {
      kind,
      path: ['beginDialog', 'intent'],
      subject: ['trigger phrases'],
      says: `has ${length} trigger phrases, and the limit is ${STUDIO_LIMITS.triggerPhrases}. Remove some.`,
    };
  const [limit, noun] = COUNTED.get(component.data?.kind) ?? [Infinity, ''];
  if (position === limit + 1)
    yield {
      kind,
      path: [],
      says: `takes the agent over the limit of ${formatNumber(limit)} ${noun}. Remove some.`,
    };
}

function* phraseDefects(component: Inspected, owners: Map<string, Inspected>): Generator<Defect> {
  const told = new Set<Inspected>([component]);
  for (const [at, phrase] of phrasesOf(component).entries()) {
    const key = oneLine(phrase.normalize('NFKC').toLowerCase().replace(/\p{P}/gu, ''));
    const owner = owners.get(key) ?? component;
    if (key !== '') owners.set(key, owner);
    if (told.has(owner)) continue;
    told.add(owner);
    const says = `shares the trigger phrase ${quote(phrase)} with ${quote(owner.name)}. Keep it in one of them.`;
    yield {
      kind: 'studio-phrase-shared',
      path: ['beginDialog', 'intent', 'triggerQueries', at],
      subject: [phrase, owner.name],
      says,
    };
  }
}

/** A step that is switched off, or cut loose from its topic, stops nothing. */
function offPaths({ steps }: Part): Path[] {
  return steps.flatMap(({ fields, path }) =>
    fields.disabled === true || fields.kind === 'DisconnectedNodeContainer' ? [path] : [],
  );
}

function defectsByComponent(agent: InspectedAgent, around: Surroundings): Defect[][] {
  const whole = new WholeAgent(agent.components, around);
  const referenceDefects = referenceCheck(agent);
  const neverSetDefects = neverSetCheck(whole);
  const circles = circleDefects(whole);
  const phraseOwners = new Map<string, Inspected>();
  const counts = new Map<unknown, number>();
  return whole.parts.map((part) => {
    const { component, steps } = part;
    const position = (counts.get(component.data?.kind) ?? 0) + 1;
    counts.set(component.data?.kind, position);
    const off = offPaths(part);
    const ofLogic = [
      ...logicDefects(part, whole),
      ...availabilityDefects(part, whole),
      ...emptyOutputDefects(part, whole),
      ...startOnlyDefects(part, whole),
      ...[circles.get(part) ?? []].flat(),
    ];
    return [
      ...readingDefects(component),
      ...structureDefects(steps),
      ...fieldDefects(steps),
      ...referenceDefects(steps),
      ...neverSetDefects(part),
      ...ofLogic.map((defect) =>
        off.some((path) => path.every((key, at) => key === defect.path[at]))
          ? { ...defect, isDoubtful: true }
          : defect,
      ),
      ...cardDefects(part),
      ...phraseDefects(component, phraseOwners),
      ...limitDefects(component, position),
    ];
  });
}

/** A draft is checked on every press, and most presses change none of its components. Weighed in defects. */
const remembered = new BoundedMap<Defect[][]>(20_000);

/** Assumes nothing about the shape of a component's data. */
export function findDefects<Item extends Inspected>(
  agent: InspectedAgent<Item>,
  around: Surroundings = {},
): AgentDefect<Item>[] {
  const { schemaName, components, connectionReferences } = agent;
  const content = components.map((it) => [it.schemaName, it.name, it.data, it.unreadable, it.cutShort]);
  const key = digestOf(JSON.stringify([schemaName, content, connectionReferences, around]));
  const found = remembered.get(key) ?? defectsByComponent(agent, around);
  remembered.set(key, found, found.length + found.flat().length + 1);
  return components.flatMap((component, at) => {
    const lead = `${NOUNS.get(component.data?.kind) ?? 'The component'} ${quote(component.name)}`;
    // A component that is switched off stops nothing. Microsoft's parser takes some YAML that a standard one refuses.
    const mayWork = component.columns?.statecode === '1' || component.asItCame !== undefined;
    return (found[at] ?? []).map(({ says, subject = [], ...defect }) => ({
      ...defect,
      ...(mayWork && { isDoubtful: true }),
      component,
      subject: [component.name, ...subject],
      message: `${lead} ${says}`,
    }));
  });
}
