import { UserError } from '../base/errors.js';
import type { Files } from '../base/files.js';
import { listOf, quote } from '../base/text.js';
import { ALL_TARGETS } from '../targets/index.js';
import type { Target } from '../targets/target.js';

export interface AgentFolder {
  target: Target;
  /** Empty, or ending in a slash. */
  folder: string;
}

/** The shallowest comes first. */
const rankOf = ({ target, folder }: AgentFolder): number =>
  folder.split('/').length + target.reader.depthBias(folder);

const labelOf = ({ folder }: AgentFolder): string => folder.replace(/\/(?:appPackage\/)?$/, '');

/** Where the agent lies among the files of a zip or a folder, under any wrapping folders. */
export function findAgentFolder(files: Files, name: string, choice = ''): AgentFolder {
  const found = new Map<string, AgentFolder>();
  for (const file of files.keys()) {
    for (const target of ALL_TARGETS) {
      const mark = target.reader.mark.exec(file);
      if (!mark) continue;
      const folder = file.slice(0, mark.index + Number(mark[0].startsWith('/')));
      found.set(target.id + folder, { target, folder });
    }
  }
  const marks = listOf(
    ALL_TARGETS.flatMap(({ reader }) => reader.markNames),
    'or',
  );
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
      ? `${name} holds no agent: it has no ${marks}. For a brief, name the brief file itself.`
      : `${name} holds several agents, in the folders ${listOf(folders)}. Choose one.`,
    { choices: all.map(labelOf).map((label) => ({ label, value: label.split('/').at(-1) ?? '' })) },
  );
}
