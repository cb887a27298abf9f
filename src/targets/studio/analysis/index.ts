// The one analysis behind both the rules for a brief and the rules for files, so that the two cannot disagree.
import { isList, textOf, valueAt } from '../../../base/path.js';
import { formatNumber, oneLine, quote } from '../../../base/text.js';
import { STUDIO_LIMITS } from '../limits.js';
import { STUDIO } from '../profile.js';
import { nodesOf } from '../walk.js';
import { cardDefects } from './card-bindings.js';
import type { Defect, Inspected, InspectedAgent } from './defect.js';
import { fieldDefects } from './fields.js';
import { type Globals, type Usage, usageOf, variableDefects } from './formulas.js';
import { referenceCheck } from './references.js';
import { structureDefects } from './structure.js';

export interface AgentDefect<Part extends Inspected> extends Omit<Defect, 'says'> {
  component: Part;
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

function globalsOf(components: readonly Inspected[], usages: readonly Usage[]): Globals {
  const set = new Set(usages.flatMap(({ writes }) => [...writes]));
  const declared = new Set<string>();
  for (const { data } of components) {
    if (data?.kind !== 'Variable') continue;
    const name = `Global.${textOf(data.name)}`;
    declared.add(name);
    if (data.defaultValue !== undefined || data.isExternalInitializationAllowed === true) set.add(name);
  }
  return { set, declared, isComplete: components.every(({ unreadable }) => !unreadable) };
}

/** Assumes nothing about the shape of a component's data. */
export function findDefects<Part extends Inspected>(agent: InspectedAgent<Part>): AgentDefect<Part>[] {
  const parts = agent.components.map((component) => {
    // A test's question and answer are plain text, whatever they look like.
    const steps = nodesOf(textOf(component.data?.kind).includes('Evaluation') ? {} : component.data);
    return { component, steps, usage: usageOf(steps) };
  });
  const globals = globalsOf(
    agent.components,
    parts.map(({ usage }) => usage),
  );
  const referenceDefects = referenceCheck(agent);
  const phraseOwners = new Map<string, Inspected>();
  const counts = new Map<unknown, number>();
  return parts.flatMap(({ component, steps, usage }) => {
    const rootKind = component.data?.kind;
    const position = (counts.get(rootKind) ?? 0) + 1;
    counts.set(rootKind, position);
    const defects = [
      ...readingDefects(component),
      ...structureDefects(steps),
      ...fieldDefects(steps),
      ...referenceDefects(steps),
      ...usage.defects,
      ...variableDefects(steps, usage, globals),
      ...cardDefects(steps),
      ...phraseDefects(component, phraseOwners),
      ...limitDefects(component, position),
    ];
    const lead = `${NOUNS.get(rootKind) ?? 'The component'} ${quote(component.name)}`;
    // A component that is switched off stops nothing. Microsoft's parser takes some YAML that a standard one refuses.
    const mayWork = component.columns?.statecode === '1' || component.asItCame !== undefined;
    return defects.map(({ says, subject = [], ...defect }) => ({
      ...defect,
      ...(mayWork && { isDoubtful: true }),
      component,
      subject: [component.name, ...subject],
      message: `${lead} ${says}`,
    }));
  });
}
