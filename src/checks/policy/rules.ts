import { hideCredentials } from '../../authoring/links.js';
import { liesWithin, siteKey } from '../../authoring/web-search/sites.js';
import { quote } from '../../base/text.js';
import { spellingKey } from '../../brief/schema/fields.js';
import type { Rule } from '../rule.js';
import type { BriefSubject } from '../subject.js';
import type { Policy } from './policy.js';

/** Host and path as a server would read them, so that no other spelling slips past a list. */
function keyOf(address: string): string {
  const url = URL.parse(/^[a-z]+:\/\//i.test(address) ? address : `https://${address.replace(/^\*\./, '')}`);
  if (!url) return address;
  const path = url.pathname
    .replace(/%[2-7][\da-f]/gi, decodeURIComponent)
    .split('/')
    .filter(Boolean);
  return siteKey(['https:/', url.hostname.replace(/\.$/, ''), ...path].join('/'));
}

const isUnder = (address: string, entries: string[]): boolean =>
  liesWithin(keyOf(address), new Set(entries.map(keyOf)));

const connectorKey = (name: string): string => spellingKey(name.replace(/^(?:.*\/)?(?:shared_)?/i, ''));
const isAmong = (name: string, entries: string[]): boolean =>
  entries.map(connectorKey).includes(connectorKey(name));

const KINDS = [
  {
    kind: 'sites',
    noun: 'site',
    isAllowed: isUnder,
    // A scope above a blocked place opens that place too.
    isBlocked: (address: string, entries: string[]) =>
      isUnder(address, entries) ||
      entries.some((entry) => `${keyOf(entry)}/`.startsWith(`${keyOf(address)}/`)),
  },
  { kind: 'connectors', noun: 'connector', isAllowed: isAmong, isBlocked: isAmong },
] as const;

export const policyRules: Rule<{ agent: BriefSubject; policy: Policy }>[] = KINDS.map(
  ({ kind, noun, isAllowed, isBlocked }) => ({
    id: `policy-${noun}`,
    severity: 'error',
    title: `The agent reaches a ${noun} that the policy does not allow`,
    why: `Your administrator decides which ${kind} agents may use.`,
    *check({ agent, policy }) {
      const { allow, block = [] } = policy[kind] ?? {};
      if (!allow && block.length === 0) return;
      for (const { path, summary = '', unnamed, [kind]: names = [] } of agent.access.exposures) {
        if (unnamed === kind)
          yield {
            path,
            ...(!allow && { severity: 'warning' }),
            subject: 'the ones that it needs',
            evidence: '',
            message: `${summary} Your organisation’s policy ${allow ? 'allows only certain' : 'blocks some'} ${kind}, so name the ones that it needs.`,
          };
        for (const name of new Set(names)) {
          // Only an unknown host excuses an address: a placeholder further on could hide a known one.
          if (/^(?:https?:\/\/)?[\w.-]*\$\{\{ *\w+ *\}\}[^@]*$/i.test(name)) continue;
          if (!isBlocked(name, block) && (!allow || isAllowed(name, allow))) continue;
          yield {
            path,
            subject: hideCredentials(name),
            message: `Your organisation’s policy does not allow the ${noun} ${quote(hideCredentials(name), 120)}. Remove it, or ask your administrator.`,
          };
        }
      }
    },
  }),
);
