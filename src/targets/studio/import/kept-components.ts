import { isDeepStrictEqual } from 'node:util';
import { decodeText } from '../../../base/decode-text.js';
import { storedForm } from '../../../base/stored-bytes.js';
import { quote } from '../../../base/text.js';
import type { ImportedComponent } from '../../../brief/schema/imported-studio.js';
import { isTest } from '../components.js';
import { yamlText } from '../definitions.js';
import { dottedExtension } from '../names.js';
import type { ReadAgent, ReadComponent } from '../read-agent.js';
import { readDefinition, withoutMetadata } from '../read-definition.js';

/** Whether a workspace's file is no component of the agent, and so is carried as a plain file. */
export const isLoose = ({ form }: ReadAgent, { kind }: ReadComponent): boolean =>
  form === 'workspace' && kind === 'other';

/** The components that a build can hold, under names that are safe in a path. */
export function usableComponents(
  agent: ReadAgent,
  bot: string,
): { components: ReadComponent[]; notImported: string[] } {
  // Microsoft's tools delete the same characters when they make a schema name of a file's name.
  const safe = (name: string): string =>
    (name.startsWith(`${agent.schemaName}.`) ? bot + name.slice(agent.schemaName.length) : name)
      .split('.')
      .map((part) => part.replace(/[^\w{}!-]/g, '') || '_')
      .join('.')
      .slice(0, 190)
      .replace(/\.$/, '');
  const taken = new Set<string>();
  const notImported: string[] = [];
  const components = agent.components.flatMap((component, at) => {
    if (isLoose(agent, component)) return [];
    const { kind, name, content, file } = component;
    if (kind === 'file' && !content) {
      notImported.push(`The source ${quote(name)} is left out: its file is not here.`);
      return [];
    }
    if (kind === 'instructions' && taken.has(kind)) {
      notImported.push(`The file ${quote(file, 200)} is left out: an agent has one set of instructions.`);
      return [];
    }
    const wanted = safe(component.schemaName);
    const schemaName = taken.has(wanted.toLowerCase()) ? `${wanted}_${at}` : wanted;
    taken.add(kind).add(schemaName.toLowerCase());
    return [{ ...component, schemaName, parent: component.parent && safe(component.parent) }];
  });
  return { components, notImported };
}

/** The maker's own text, comments included, wherever it still reads the same without the lines that name it. */
export function yamlOf({ files }: ReadAgent, { data, file }: ReadComponent): string | undefined {
  if (!data) return undefined;
  const text = withoutMetadata(decodeText(files.get(file) ?? new Uint8Array()));
  return isDeepStrictEqual(readDefinition(text).data, data) ? text : yamlText(data);
}

export function keptComponent(
  agent: ReadAgent,
  component: ReadComponent,
  inBrief: boolean,
): ImportedComponent {
  const {
    schemaName,
    kind,
    name,
    description,
    parent,
    columns,
    data,
    unreadable,
    file,
    content = '',
  } = component;
  const identity = { schemaName, kind, inBrief: inBrief || undefined, columns };
  if (inBrief && (kind === 'topic' || kind === 'file')) return identity;
  if (inBrief && isTest(kind)) return { ...identity, parent, name: kind === 'test-set' ? name : undefined };
  if (kind === 'instructions' && data) {
    const { instructions, conversationStarters, ...rest } = data;
    return { ...identity, yaml: yamlText({ kind: 'GptComponentMetadata', ...rest }) };
  }
  const [bytes, upload] = [agent.files.get(file), agent.files.get(content)];
  const described = { ...identity, name, description: description || undefined, parent };
  if (upload)
    return {
      ...described,
      name: dottedExtension(name) ? name : name + dottedExtension(content),
      upload: storedForm(upload),
    };
  return unreadable && bytes
    ? { ...described, unreadable: storedForm(bytes) }
    : { ...described, yaml: yamlOf(agent, component) };
}
