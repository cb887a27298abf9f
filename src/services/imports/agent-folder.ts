import { UserError } from '../../base/errors.js';
import type { Files } from '../../base/files.js';
import { listOf, quote } from '../../base/text.js';

export interface AgentFolder {
  kind: 'declarative' | 'studio';
  /** Empty, or ending in a slash. */
  folder: string;
}

const MARK =
  /(?:^|\/)(?:manifest\.json|(?:agent|settings|topics\/[^/]+)\.mcs\.ya?ml|solution\.xml|bots\/[^/]+\/bot\.xml)$/i;

/** The shallowest comes first. A project counts from its own top, and beats a web app's manifest.json there. */
function rankOf({ kind, folder }: AgentFolder): number {
  const depth = folder.split('/').length;
  if (kind === 'studio') return depth - 0.25;
  return /(?:^|\/)appPackage\/$/.test(folder) ? depth - 1.5 : depth;
}

const labelOf = ({ folder }: AgentFolder): string => folder.replace(/\/(?:appPackage\/)?$/, '');

/** Where the agent lies among the files of a zip or a folder, under any wrapping folders. */
export function findAgentFolder(files: Files, name: string, choice = ''): AgentFolder {
  const found = new Map<string, AgentFolder>();
  for (const file of files.keys()) {
    const mark = MARK.exec(file);
    if (!mark) continue;
    const folder = file.slice(0, mark.index + Number(mark[0].startsWith('/')));
    const kind = /\.json$/i.test(file) ? 'declarative' : 'studio';
    found.set(kind + folder, { kind, folder });
  }
  const best = Math.min(...Array.from(found.values(), rankOf));
  const all = [...found.values()].filter((it) => rankOf(it) === best);
  const chosen = all.filter(
    ({ folder }) =>
      all.length === 1 ||
      folder
        .toLowerCase()
        .split('/')
        .includes(choice.toLowerCase() || '/'),
  );
  if (chosen[0] && chosen.length === 1) return chosen[0];
  const folders = all.slice(0, 10).map((it) => quote(labelOf(it)));
  throw new UserError(
    'invalid-input',
    all.length === 0
      ? `${name} holds no agent: it has no manifest.json, agent.mcs.yml or solution.xml. For a brief, name the brief file itself.`
      : `${name} holds several agents, in the folders ${listOf(folders)}. Choose one.`,
    { choices: all.map(labelOf).map((label) => ({ label, value: label.split('/').at(-1) ?? '' })) },
  );
}
