import { OPEN_SCOPES, sourceTraits } from '../../../authoring/knowledge/traits.js';
import { isBlank, quote } from '../../../base/text.js';
import { set } from '../../../brief/edits.js';
import type { Rule } from '../../rule.js';
import { isLinked, readSites, readSources } from './readings.js';

const IS_AT = { sharepoint: 'in SharePoint', teams: 'in Teams', website: 'not in Microsoft 365' };

export const addressRules: Rule[] = [
  {
    id: 'source-address-missing',
    severity: 'error',
    title: 'A source has no usable address',
    why: 'The agent cannot search a source that it cannot find.',
    *check({ brief, target }) {
      for (const { source, type, label, path, link, refusal } of readSources(brief)) {
        if (type && target.sources[type] !== 'built') continue;
        const everything = type && target.supports.openScopes && OPEN_SCOPES[type];
        if (everything && source.everything && !refusal) continue;
        const risk = everything ? ` Built like that, it would open ${everything} to the agent.` : '';
        if (type === 'graph-connector' && isBlank(source.connectionId)) {
          yield {
            path: [...path, 'connectionId'],
            message: `The source ${label} has no connection id.${risk} A Microsoft 365 administrator can look the id up.`,
          };
        } else if (isLinked(type) && !link && (!refusal || refusal.problem === 'not-an-address')) {
          yield {
            path: [...path, 'url'],
            message: `The source ${label} has no web address.${risk} Paste it from the browser’s address bar.`,
          };
        }
      }
    },
  },
  {
    id: 'source-link-unusable',
    severity: 'error',
    title: 'A source’s link cannot be turned into an address',
    why: 'A sharing link opens in a browser, but gives the agent nothing to search, and nothing reports that.',
    *check({ brief }) {
      for (const { label, path, refusal } of readSources(brief)) {
        if (!refusal || refusal.problem === 'not-an-address') continue;
        yield { path: [...path, 'url'], message: `The link for ${label} cannot be used. ${refusal.reason}` };
      }
    },
  },
  {
    id: 'source-link-converted',
    severity: 'info',
    title: 'A source’s link is converted by the build',
    why: 'Views and wrappers are not searched, so the build uses the address inside them.',
    *check({ brief }) {
      for (const { label, path, link, source } of readSources(brief)) {
        // An imported Studio source is built with the address that it came with.
        if (!link?.convertedFrom || source.component !== undefined) continue;
        yield {
          path: [...path, 'url'],
          message: `The link for ${label} is ${link.convertedFrom}. The build uses ${quote(link.url, 200)} in its place.`,
          fix: { title: 'Keep the direct address', edits: [set([...path, 'url'], link.url)] },
        };
      }
    },
  },
  {
    id: 'source-type-mismatch',
    severity: 'error',
    title: 'A source’s address does not fit its type',
    why: 'Web search cannot see inside Microsoft 365, and SharePoint search cannot see outside it.',
    *check({ brief, target }) {
      for (const { type, label, path, link } of readSources(brief)) {
        const host = URL.parse(link?.url ?? '')?.hostname;
        if (!type || !link || link.type === type || !host) continue;
        const kind = sourceTraits(type, target).label;
        yield {
          path: [...path, 'type'],
          message: `The source ${label} has the type ${quote(kind)}, but ${host} is ${IS_AT[link.type]}. Correct the address or the type.`,
          ...(link.type === 'sharepoint' && {
            fix: { title: 'Make it a SharePoint source', edits: [set([...path, 'type'], link.type)] },
          }),
        };
      }
    },
  },
  {
    id: 'source-sample-address',
    severity: 'warning',
    title: 'An address is still the template’s sample',
    why: 'The agent builds and installs, and then finds nothing.',
    *check({ brief }) {
      const addresses = [
        ...readSources(brief).flatMap(({ path, type, link }) =>
          link && type !== 'website' ? [{ path: [...path, 'url'], address: link.url }] : [],
        ),
        ...readSites(brief),
      ];
      for (const { path, address } of addresses) {
        if (!/^https?:\/\/your-company\./.test(address)) continue;
        yield {
          path,
          subject: address,
          message: `The address ${quote(address)} is a sample. Replace it with your own.`,
        };
      }
    },
  },
];
