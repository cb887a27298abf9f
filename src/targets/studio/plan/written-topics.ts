import { decodeText } from '../../../base/decode-text.js';
import { stringsIn } from '../../../base/path.js';
import type { Definition } from '../components.js';
import { fixedSchemaName } from '../names.js';
import { readDefinition } from '../read-definition.js';
import type { DraftBot } from './draft.js';

// YAML that is copied from a chat or a web page often comes inside a Markdown fence.
const FENCED = /^\s*```\w*\n(.*\n)```\s*$/s;
const OWNER = /^([\w-]+)\.(?:topic|action|agent)\./;
const NAME_IN_TEXT = /(?<![\w.-])[\w-]+(?:\.[\w-]+)+/g;

/**
 * A topic's own YAML. Unless the brief fixes the agent's schema name, the author cannot know it, so redirects and
 * connections that name another agent are pointed at this one. Nothing else changes.
 */
export function writtenTopic(yaml: string, draft: DraftBot): Definition {
  const text = decodeText(Buffer.from(yaml)).replace(FENCED, '$1');
  const { metadata, ...asGiven } = readDefinition(text);
  if (asGiven.data && asGiven.data.kind !== 'AdaptiveDialog')
    return { unreadable: 'A topic’s YAML starts with “kind: AdaptiveDialog”.' };
  if (fixedSchemaName(draft.brief) || draft.brief.carried.studio) return asGiven;

  const owners = new Set<string>();
  const connections = new Map<string, string>();
  for (const [value, path] of stringsIn(asGiven.data)) {
    const owner = path.at(-1) === 'dialog' ? OWNER.exec(value)?.[1] : undefined;
    if (owner) owners.add(owner);
    const ours =
      path.at(-1) === 'connectionReference' && draft.connectionReferences.get(value.split('.')[1] ?? '');
    if (ours) connections.set(value, ours.logicalName);
  }
  if (owners.size + connections.size === 0) return asGiven;
  const { metadata: dropped, ...pointed } = readDefinition(
    text.replace(NAME_IN_TEXT, (name) => {
      const owner = OWNER.exec(name)?.[1] ?? '';
      return (
        connections.get(name) ?? (owners.has(owner) ? draft.schemaName + name.slice(owner.length) : name)
      );
    }),
  );
  return pointed;
}
