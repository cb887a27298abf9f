import { isDeepStrictEqual } from 'node:util';
import { sourceType } from '../../authoring/sources.js';
import { decodeText } from '../../base/decode-text.js';
import type { Files } from '../../base/files.js';
import { filledTextAt, type Path, textOf, valueAt } from '../../base/path.js';
import { quote } from '../../base/text.js';
import { unzip } from '../../base/zip.js';
import { type BuiltItem, type Judgement, MATCH, type Specified, specifiedItems } from '../built-items.js';
import { importedExposures } from '../declarative/imported-access.js';
import { completeItems, type ReadItem } from '../reconcile.js';
import { stepTitle } from '../step-rules.js';
import type { BuildInput } from '../target.js';
import type { Component } from './components.js';
import { componentText } from './definitions.js';
import { otherComponents } from './other-parts.js';
import type { StudioPlan } from './plan/plan.js';
import { STUDIO } from './profile.js';
import { readDefinition } from './read-definition.js';
import { readSolution } from './read-solution.js';
import { SOLUTION } from './verify.js';
import { nodesOf } from './walk.js';

/** A component as it was read back, from a solution or from a tenant. */
export interface ActualPart {
  name: string;
  description: string;
  /** From `contentOf`. */
  content: unknown;
  isOn: boolean;
  file?: Uint8Array | undefined;
}

/** What a component's text means, so that another layout of the same YAML is no difference. */
export function contentOf(text = ''): unknown {
  return text === '' ? undefined : (readDefinition(text.replace(/\r\n?/g, '\n')).data ?? text);
}

export function plannedText(component: Component): string | undefined {
  return componentText(component) ?? (component.asItCame && decodeText(component.asItCame));
}

/** An imported component may be meant to stay switched off. */
export function plannedPart(component: Component): ActualPart {
  const { name, description = '', columns } = component;
  return { name, description, content: contentOf(plannedText(component)), isOn: columns?.statecode !== '1' };
}

export function plannedFile({ upload }: Component, { uploads }: BuildInput): Uint8Array | undefined {
  return upload && (upload.bytes ?? uploads.get(upload.reference));
}

/** How a part differs from its plan, apart from its file. */
export function rowDifference(component: Component, part: ActualPart | undefined): string | undefined {
  if (!part) return 'is missing';
  const { name, description, content, isOn } = plannedPart(component);
  if (part.isOn !== isOn) return `is switched ${part.isOn ? 'on' : 'off'}`;
  if (!isDeepStrictEqual(part.content, content)) return 'has other content';
  return part.name === name && part.description === description
    ? undefined
    : 'has another name or description';
}

export function difference(
  component: Component,
  part: ActualPart | undefined,
  input: BuildInput,
): string | undefined {
  const wanted = plannedFile(component, input);
  const hasFile = !wanted || (part?.file !== undefined && Buffer.compare(wanted, part.file) === 0);
  return rowDifference(component, part) ?? (hasFile ? undefined : 'does not hold the file that was sent');
}

const liesUnder = (path: Path, root: Path): boolean => root.every((key, at) => path[at] === key);

/** The state of an item that has no component and is not blocked. A task or a generative topic has none yet. */
function withoutComponent({ agent: { brief } }: BuildInput, { kind, path }: Specified): Partial<Judgement> {
  const index = Number(path.at(-1));
  if (kind === 'Tool')
    return { state: 'PARTIAL', note: 'Its code and topics are written. A developer must deploy them.' };
  if (kind === 'Knowledge') {
    const source = brief.knowledge[index];
    const type = source && sourceType(source);
    return type && STUDIO.sources[type] === 'portal'
      ? { state: 'BLOCKED', note: 'It waits for a person to add it in Copilot Studio.' }
      : { state: 'MATCH', note: 'Another source has the same address.' };
  }
  return kind === 'Topic' && brief.conversations.topics[index]?.topicType === 'system'
    ? { state: 'MATCH', note: 'The standard topic is used.' }
    : {};
}

const CALLING = /^(?:Invoke|HttpRequest|Transfer)/;

/** Whether a component reads or changes another system, other than through one of the agent's tools. */
function callsByItself({ data, kind }: Component): boolean {
  if (kind === 'tool' || kind === 'connected-agent') return true;
  return nodesOf(data).some(({ fields }) => CALLING.test(textOf(fields.kind)));
}

function toolsUsedBy({ data, schemaName }: Component, tools: readonly Component[]): Component[] {
  const called = new Set(nodesOf(data).map(({ fields }) => fields.dialog));
  return tools.filter((tool) => tool.parent === schemaName || called.has(tool.schemaName));
}

/** Gives every item its state. `errors` holds what a deployment was told, by schema name. */
export function reconcileStudio(
  input: BuildInput,
  plan: StudioPlan,
  actual: ReadonlyMap<string, ActualPart>,
  errors: ReadonlyMap<string, string> = new Map(),
): BuiltItem[] {
  const { bot, blocked } = plan;
  const judge = (components: Component[]): Judgement => {
    const defects = components.flatMap((component) => {
      const found = difference(component, actual.get(component.schemaName), input);
      const error = errors.get(component.schemaName);
      return found ? `${quote(component.name)} ${found}.${error ? ` ${error}` : ''}` : [];
    });
    if (defects.length > 0) return { state: 'FAILED', note: defects.join(' ') };
    return components.some(({ unreadable }) => unreadable)
      ? { state: 'PARTIAL', note: 'Its file cannot be read, so it was copied unchecked.' }
      : MATCH;
  };
  const instructions = bot.components.filter(({ kind }) => kind === 'instructions');
  const instructionsState = judge(instructions);
  const hasModel = valueAt(instructions[0]?.data, ['aISettings', 'model']) !== undefined;
  const specified = [...specifiedItems(input.agent.brief), ...otherComponents(plan)];
  const tools = bot.components.filter(({ kind }) => kind === 'tool');
  const stateOf = (item: Specified): Omit<ReadItem, keyof Specified> => {
    if (item.kind === 'Model')
      return hasModel
        ? instructionsState
        : { state: 'BLOCKED', note: 'It waits for a person to choose it in Copilot Studio.' };
    const components = bot.components.filter(({ origin }) => liesUnder(origin, item.path));
    if (components.length === 0)
      return blocked.some(({ path }) => liesUnder(path, item.path))
        ? { state: 'BLOCKED' }
        : withoutComponent(input, item);
    const judged = judge(components);
    if (components.every(({ columns }) => columns?.statecode === '1'))
      return { ...judged, note: judged.note || 'It is switched off, as it was when imported.', calls: false };
    const used = components.flatMap((component) => toolsUsedBy(component, tools));
    const isDirect = components.some(callsByItself);
    return {
      ...judged,
      calls: isDirect || used.length > 0,
      through: isDirect ? undefined : used.map(({ origin }) => origin),
      abilities: components.flatMap(({ data }) => {
        const description = filledTextAt(data, ['modelDescription']);
        return description ? { name: item.name, description } : [];
      }),
    };
  };
  const rest = bot.components.filter(({ origin }) => !specified.some((item) => liesUnder(origin, item.path)));
  const ofPackage = importedExposures(input.agent.brief)
    .filter(({ path }) => path.at(-1) !== 'permissions')
    .map(({ path, summary }) => ({ path, message: `It does not transfer to Copilot Studio: ${summary}` }));
  const ofSteps = plan.stepMistakes.map(({ path, says }) => ({
    path,
    message: `${stepTitle(input.agent.brief, path)} ${says}`,
  }));
  return completeItems(
    input.agent,
    [
      ...specified.map((item) => ({ ...item, ...stateOf(item) })),
      { kind: 'Other', name: 'Standard topics and supporting parts', path: [], ...judge(rest) },
    ],
    [...blocked, ...ofSteps, ...ofPackage],
  );
}

export function reconcileSolution(input: BuildInput<StudioPlan>, outputs: Files): BuiltItem[] {
  const entries = unzip(outputs.get(SOLUTION) ?? new Uint8Array());
  const { plan } = input.agent;
  const fileNames = new Map(
    plan.bot.components.map(({ schemaName, upload }) => [schemaName, upload?.fileName]),
  );
  const parts = readSolution(entries)
    .flatMap(({ components }) => components)
    .map(({ schemaName, name, description, columns }): [string, ActualPart] => {
      const folder = `botcomponents/${schemaName}`;
      const content = contentOf(decodeText(entries.get(`${folder}/data`) ?? new Uint8Array()));
      const file = entries.get(`${folder}/filedata/${fileNames.get(schemaName) ?? ''}`);
      return [schemaName, { name, description, content, isOn: columns?.statecode !== '1', file }];
    });
  return reconcileStudio(input, plan, new Map(parts));
}
