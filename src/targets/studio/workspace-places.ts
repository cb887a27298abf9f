// A workspace holds no schema names: each follows from its file's place.
import { COMPONENT_KINDS, type ComponentKind } from './components.js';

export const ICON = 'icon.png';
export const DEFINITION = /\.mcs\.ya?ml$/i;

const CHILD = /^agents\/([^/]+)\/(.+)$/;

// `agents` comes twice, and a plain file in it is the later kind.
const KINDS = new Map(
  Object.entries(COMPONENT_KINDS).flatMap(([kind, { folder }]) =>
    folder === '' ? [] : [[folder as string, kind as ComponentKind] as const],
  ),
);

export interface WorkspacePlace {
  kind: ComponentKind;
  schemaName: string;
  parent?: string;
}

export function placeOf(file: string, bot: string): WorkspacePlace {
  const path = file.replace(DEFINITION, '');
  const [, child, inner = path] = CHILD.exec(path) ?? [];
  const full = (infix: string, stem: string): string =>
    stem.startsWith(`${bot}.`) ? stem : `${bot}.${infix}.${stem}`;
  const parent = child && full('agent', child);
  if (inner === 'agent')
    return parent
      ? { kind: 'child-agent', schemaName: parent }
      : { kind: 'instructions', schemaName: `${bot}.gpt.default` };
  const cut = inner.lastIndexOf('/');
  const folder = inner.slice(0, Math.max(cut, 0));
  const kind = KINDS.get(folder) ?? 'other';
  return { kind, schemaName: full(COMPONENT_KINDS[kind].infix, inner.slice(cut + 1)), parent };
}

/** Whether the extension would take a file at this path for a component or for the agent's settings. */
export function isComponentPlace(path: string): boolean {
  const plain = path.toLowerCase();
  if (plain.includes('knowledge/files/')) return true;
  return DEFINITION.test(plain) && (!plain.includes('/') || placeOf(plain, '').kind !== 'other');
}
