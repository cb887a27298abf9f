import { OPEN_SCOPES } from '../../../authoring/knowledge/traits.js';
import { addressesOfType } from '../../../authoring/sources.js';
import { isBlank, quote } from '../../../base/text.js';
import type { Rule } from '../../rule.js';
import { readSources } from './readings.js';

const TENANT_ROOT = /^https:\/\/[^/]+(?:\/(?:sites|teams|personal))?$/i;
const LIST = /^https:\/\/[^/]+(?:\/(?:sites|teams|personal)\/[^/]+)?\/Lists\/[^/]+$/i;

export const sourceScopeRules: Rule[] = [
  {
    id: 'source-scope-open',
    severity: 'warning',
    title: 'A source is left open to all of SharePoint, Teams or the connectors',
    why: 'Drafts, old copies and overshared files then compete with the right document.',
    *check({ brief, target }) {
      for (const { source, type, label, path, link } of readSources(brief)) {
        const everything = type && OPEN_SCOPES[type];
        if (
          everything &&
          source.everything &&
          target.supports.openScopes &&
          isBlank(source.url ?? source.connectionId)
        ) {
          yield {
            path: [...path, 'everything'],
            subject: type === 'sharepoint' ? 'OneDrive' : type === 'teams' ? 'Teams' : 'connector',
            evidence: '',
            message: `The source ${label} lets the agent search ${everything} that its user can read. Name the places that hold the answers.`,
          };
        } else if (link?.type === 'sharepoint' && TENANT_ROOT.test(link.url)) {
          yield {
            path: [...path, 'url'],
            subject: 'the top',
            message: `The address of ${label} is the top of your SharePoint, which can open all of it to the agent. Name the site, library or folder that holds the answers.`,
          };
        }
      }
    },
  },
  {
    id: 'source-sharepoint-list',
    severity: 'warning',
    title: 'A SharePoint address is a list',
    why: 'A SharePoint source is meant for sites, libraries, folders and files.',
    *check({ brief }) {
      for (const { label, path, link } of readSources(brief)) {
        if (link?.type !== 'sharepoint' || !LIST.test(link.url)) continue;
        yield {
          path: [...path, 'url'],
          message: `The source ${label} is a SharePoint list, whose rows the agent may not find. Export it to a document in a library, or test it before you rely on it.`,
        };
      }
    },
  },
  {
    id: 'sources-over-limit',
    severity: 'error',
    title: 'There are more sources of one kind than the target takes',
    why: 'The target refuses the agent, and leaving the scope out would open everything.',
    *check({ brief, target }) {
      const { type, count: limit, noun: kind } = target.limits.sources;
      if (brief.knowledge.length <= limit) return;
      const addresses = addressesOfType(brief, target, type);
      if (addresses.length <= limit) return;
      yield {
        path: ['knowledge'],
        message: `There are ${addresses.length} ${kind}, and ${target.label} takes ${limit}. The first that does not fit is ${quote(addresses[limit] ?? '')}. Remove some, or mark them for later.`,
      };
    },
  },
];
