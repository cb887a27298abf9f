import { truncate } from '../../../base/text.js';
import { REPORT_FILE } from '../../../engine/package.js';
import { REPORT_PAGE } from '../../../services/builds/build-job.js';
import type { Services } from '../../../services/index.js';
import type { Build } from '../../../services/records/build-record.js';
import { link } from '../../core/cards/buttons.js';
import type { CardAction } from '../../core/cards/render.js';
import type { FileOffer } from '../../core/turn.js';

/** In the order in which they are offered. */
const TITLES: Record<string, string> = {
  'appPackage.zip': 'Download the app package',
  'solution.zip': 'Download the solution',
  [REPORT_PAGE]: 'Read the report',
  [REPORT_FILE]: 'Download the report',
  'workspace.zip': 'Download the workspace',
  'client-actions.zip': 'Download the client actions',
  'evals.csv': 'Download the tests',
};

function inOrder(files: Build['files']): Build['files'] {
  const rank = (name: string): number => [...Object.keys(TITLES), name].indexOf(name);
  return files.toSorted((a, b) => rank(a.name) - rank(b.name));
}

/** The package as a file for the chat. It is named for its agent, since it lands among the person's other files. */
export function packageOffer({ id: buildId, files, version, approval }: Build): FileOffer | undefined {
  const [file] = inOrder(files);
  if (!file?.name.endsWith('.zip')) return undefined;
  const words = truncate(approval.decided.agent.name, 60)
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .filter(Boolean);
  return { buildId, file: file.name, saveAs: `${[...words, version].join('-')}.zip`, size: file.size };
}

/** A link to each file of a build, the package first. */
export function downloadLinks(
  { id: buildId, files }: Build,
  { downloads }: Services,
  personId: string,
): CardAction[] {
  if (files.length === 0) return [];
  return [
    ...inOrder(files).map(({ id, name }) =>
      link(TITLES[name] ?? `Download ${name}`, downloads.linkToFile(id, personId)),
    ),
    link('Download the brief', downloads.linkToBrief(buildId, personId)),
  ];
}
