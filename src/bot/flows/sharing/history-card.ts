import { countOf } from '../../../base/text.js';
import type { HistoryEntry } from '../../../services/sharing/history.js';
import { button, link } from '../../core/cards/buttons.js';
import { formatTime } from '../../core/cards/labels.js';
import { clip, paragraph, type ListRow, rows } from '../../core/cards/parts.js';
import { paginate } from '../../core/lists/paging.js';
import type { BotReply, Turn } from '../../core/turn.js';
import { sharingCard } from './cards.js';

const LINES_A_PAGE = 10;

const TITLES: Record<string, string> = {
  'revision.saved': 'Saved',
  'request.made': 'Approval requested',
  'request.approved': 'Approved',
  'request.approved-in-part': 'Approved in part',
  'request.changes-requested': 'Changes requested',
  'request.rejected': 'Rejected',
  'request.withdrawn': 'Request withdrawn',
  'request.delegated': 'Request delegated',
  'request.reminded': 'Approvers reminded',
  'request.expired': 'Request expired',
  'request.undelivered': 'Request not delivered',
  'request.voided': 'Request voided',
  'build.started': 'Build started',
  'build.paused': 'Build paused',
  'build.resumed': 'Build resumed',
  'build.packaged': 'Packaged',
  'build.submitted': 'Submitted to the catalog',
  'build.published': 'Published',
  'build.failed': 'Build failed',
  'build.cancelled': 'Build cancelled',
  'run.started': 'Tests started',
  'run.resumed': 'Tests resumed',
  'run.stopped': 'Tests stopped',
  'run.finished': 'Tests finished',
  'run.answered': 'Tested by hand',
  'fix.saved': 'Fixed',
  'sharing.co-owner-added': 'Co-owner added',
  'sharing.co-owner-removed': 'Co-owner removed',
  'sharing.handed-over': 'Handed over to',
  'sharing.copied': 'Copied',
  'sharing.copied-from': 'Copied from',
  'sharing.archived': 'Archived',
  'sharing.restored': 'Restored',
};

/** The newest entry of a line, and how many it stands for. */
type FoldedEntry = HistoryEntry & { count: number };

/** Every answer in the wizard is a save, so a run of them by one person is one line. So is a run of marked tests. */
function folded(entries: readonly HistoryEntry[]): FoldedEntry[] {
  const lines: FoldedEntry[] = [];
  for (const entry of entries) {
    const last = lines.at(-1);
    const isRepeat =
      last?.kind === entry.kind && last.actorId === entry.actorId && last.subjectId === entry.subjectId;
    if (isRepeat && ['revision.saved', 'run.answered'].includes(entry.kind)) last.count++;
    else lines.push({ ...entry, count: 1 });
  }
  return lines;
}

function rowOf(
  { kind, revision, count, actorName, detail, createdAt }: FoldedEntry,
  timeZone: string | undefined,
): ListRow {
  const title = TITLES[kind] ?? kind;
  const isRange = kind === 'revision.saved' && count > 1;
  const about =
    revision && (isRange ? `revisions ${revision - count + 1} to ${revision}` : `revision ${revision}`);
  const byline = [actorName && clip(actorName, 80), formatTime(createdAt, timeZone)]
    .filter(Boolean)
    .join(' · ');
  if (kind.startsWith('sharing.') && detail)
    return {
      title: `${title}${/ (?:to|from)$/.test(title) ? '' : ':'} ${clip(detail, 100)}`,
      details: [byline],
    };
  return { title: about ? `${title} · ${about}` : title, details: [detail ?? undefined, byline] };
}

export async function showHistory(
  { services, actor, timeZone }: Turn,
  agentId: string,
  wanted: number,
): Promise<BotReply> {
  const { history, sharing, links } = services;
  const page = paginate(
    folded(await history.of(actor, agentId)),
    wanted,
    (title, number) => button(title, 'show-history', { agentId, page: number }),
    LINES_A_PAGE,
  );
  const body = [
    ...rows(page.items.map((line) => rowOf(line, timeZone))),
    ...page.pager,
    paragraph(
      `The downloads hold every entry. Their links work for ${countOf(links.minutes, 'minute')}.`,
      'aside',
    ),
  ];
  return sharingCard((await sharing.people(actor, agentId)).agentName, 'History', body, [
    link('Download CSV', history.linkToExport(actor, agentId, 'history.csv')),
    link('Download JSON', history.linkToExport(actor, agentId, 'history.json')),
    button('Status', 'show-status', { agentId }),
    button('Menu', 'menu', {}),
  ]);
}
