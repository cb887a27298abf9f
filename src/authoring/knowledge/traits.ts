import type { SourceType } from '../../brief/schema/knowledge.js';
import type { SourceSupport, TargetProfile } from '../target-profile.js';

interface Kind {
  label: string;
  /** Its content is read ahead of time, and not only when a question comes. */
  indexed: boolean;
  staysCurrent: boolean;
  /** It is used dependably only when a web-search rule says when. */
  needsRule: boolean;
}

export interface SourceTraits extends Kind {
  support: SourceSupport;
  /** All of the above as one line. */
  summary: string;
}

const indexed = (label: string): Kind => ({ label, indexed: true, staysCurrent: true, needsRule: false });
const live = (label: string): Kind => ({ ...indexed(label), indexed: false });

const KINDS: Record<SourceType, Kind> = {
  file: { ...indexed('Uploaded file'), staysCurrent: false },
  sharepoint: indexed('SharePoint or OneDrive'),
  website: { ...live('Website'), needsRule: true },
  teams: indexed('Teams channel or chat'),
  'graph-connector': indexed('Graph connector'),
  'custom-api': live('Search API'),
  dataverse: indexed('Dataverse table'),
  'ai-search': indexed('Azure AI Search index'),
  sql: live('SQL Server database'),
};

const SUPPORT_NOTES: Record<SourceSupport, string> = {
  built: '',
  portal: ' You add it in Copilot Studio after the build.',
  unsupported: ' It cannot be built into this kind of agent.',
};

/** Sources whose scope a Microsoft 365 Copilot agent may leave out, and what it then reaches. */
export const OPEN_SCOPES: Partial<Record<SourceType, string>> &
  Record<'sharepoint' | 'teams' | 'graph-connector', string> = {
  sharepoint: 'all of SharePoint and OneDrive',
  teams: 'every Teams chat and channel',
  'graph-connector': 'every Graph connector',
};

export function sourceTraits(type: SourceType, target: TargetProfile): SourceTraits {
  const [kind, support] = [KINDS[type], target.sources[type]];
  const facts = [
    kind.indexed ? 'Indexed' : 'Not indexed, but searched live',
    kind.staysCurrent ? 'stays current' : 'changes only when you upload it again',
    kind.needsRule ? 'needs a web-search rule' : 'needs no rule',
  ];
  return { ...kind, support, summary: `${facts.join('; ')}.${SUPPORT_NOTES[support]}` };
}
