import { OPEN_SCOPES } from '../../../authoring/knowledge/traits.js';
import { examineLink, hideCredentials } from '../../../authoring/links.js';
import { isRefused } from '../../../authoring/links/link.js';
import { redactSecrets } from '../../../authoring/secrets.js';
import { type Path, textAt, valueAt } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import type { Rule } from '../../../checks/rule.js';
import { itemsAt, type Manifest, type OpenedPackage } from '../opened-package.js';
import { capabilitiesNamed } from './capabilities.js';
import { embeddedFilesRule } from './embedded.js';

const SCOPED = {
  OneDriveAndSharePoint: {
    fields: ['items_by_url', 'items_by_sharepoint_ids'],
    everything: OPEN_SCOPES.sharepoint,
    word: 'SharePoint',
  },
  GraphConnectors: { fields: ['connections'], everything: OPEN_SCOPES['graph-connector'], word: 'connector' },
  TeamsMessages: { fields: ['urls'], everything: OPEN_SCOPES.teams, word: 'Teams' },
};

/** The declarative agent manifest's page, read in December 2026. */
const MEETINGS = 5;

export const quoteAddress = (address: string): string => quote(hideCredentials(redactSecrets(address)));

function addressesOf(agent: Manifest, capability: string, list: string): [address: string, path: Path][] {
  return capabilitiesNamed(agent, capability)
    .flatMap((path) => itemsAt(agent.json, [...path, list]))
    .map((item) => [textAt(agent.json, [...item, 'url']) ?? '', [...item, 'url']]);
}

export const packageScopeRules: Rule<OpenedPackage>[] = [
  {
    id: 'package-scope-open',
    severity: 'warning',
    title: 'A capability has no scope',
    why: 'A missing scope means everything that the user can read.',
    *check({ agent }) {
      if (!agent) return;
      for (const [name, { fields, everything, word }] of Object.entries(SCOPED)) {
        for (const path of capabilitiesNamed(agent, name)) {
          if (fields.some((field) => valueAt(agent.json, [...path, field, 0]) !== undefined)) continue;
          yield {
            file: agent.file,
            path,
            subject: word,
            evidence: '',
            message: `The agent can search ${everything} that its user can read.`,
          };
        }
      }
    },
  },
  {
    id: 'package-site-scope',
    severity: 'error',
    title: 'A web-search site is too deep or has a query',
    why: 'A site may have two path segments and no query, which the schema does not check.',
    *check({ agent }) {
      if (!agent) return;
      for (const [address, path] of addressesOf(agent, 'WebSearch', 'sites')) {
        const url = URL.parse(address);
        if (url?.search === '' && url.pathname.split('/').filter(Boolean).length <= 2) continue;
        yield {
          file: agent.file,
          path,
          message: `The site ${quoteAddress(address)} must be a full address with at most two path segments and no query.`,
        };
      }
    },
  },
  {
    id: 'package-sharepoint-link',
    severity: 'error',
    title: 'A SharePoint address is a sharing link or a view',
    why: 'Only the direct path of a site, library, folder or file is read.',
    *check({ agent }) {
      if (!agent) return;
      for (const [address, path] of addressesOf(agent, 'OneDriveAndSharePoint', 'items_by_url')) {
        const reading = examineLink(address);
        if (URL.canParse(address) && !isRefused(reading) && !reading.convertedFrom) continue;
        yield {
          file: agent.file,
          path,
          message: `The address ${quoteAddress(address)} is not the direct path of a site, library, folder or file.`,
        };
      }
    },
  },
  {
    id: 'package-meetings-over-limit',
    severity: 'error',
    title: 'The agent names too many meetings',
    why: 'The limit is documented, but the schema does not check it.',
    *check({ agent }) {
      if (!agent) return;
      for (const capability of capabilitiesNamed(agent, 'Meetings')) {
        const path = [...capability, 'items_by_id'];
        const { length } = itemsAt(agent.json, path);
        if (length > MEETINGS)
          yield {
            file: agent.file,
            path,
            message: `The agent names ${length} meetings, and may name ${MEETINGS}.`,
          };
      }
    },
  },
  embeddedFilesRule,
];
