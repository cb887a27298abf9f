import { itemsOf, type Path, stringsIn, valueAt } from '../../base/path.js';
import { countOf, listOf, oneLine, quote } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import { BUILT_INS } from '../built-ins.js';
import { hideCredentials } from '../links.js';
import { redactSecrets } from '../secrets.js';
import { type CarriedPlugin, carriedPlugins } from './plugins.js';

/** One thing that an agent can reach or change. */
export interface Reach {
  path: Path;
  line: string;
  sites?: string[];
  connectors?: string[];
  /** It reaches sites or connectors that cannot be named, so that no list can vouch for them. */
  unnamed?: 'sites' | 'connectors';
}

const ROOT = ['carried', 'declarative'];

const SEARCHED = new Map<string, [what: string, unnamed: Reach['unnamed']]>([
  ['OneDriveAndSharePoint', ['SharePoint and OneDrive', 'sites']],
  ['WebSearch', ['the web', 'sites']],
  ['TeamsMessages', ['Teams messages', 'sites']],
  ['GraphConnectors', ['Graph connectors', 'connectors']],
  ['Dataverse', ['Dataverse', 'sites']],
  ['Email', ['mail', undefined]],
  ['Meetings', ['meetings', undefined]],
]);

const DEEDS = new Map([
  ['EmailActions', 'Can write, send and change the user’s mail, whatever limits its searches of mail.'],
  ['MeetingActions', 'Can create and change the user’s meetings.'],
  ...BUILT_INS.map(({ capability, reach }) => [capability, reach] as const),
]);

/** Fields that only change how the app looks or is described. Any other is shown to the approver. */
const COSMETIC = new Set([
  ...['name', 'description', 'developer', 'version', 'icons', 'accentColor', 'id', 'showLoadingIndicator'],
  ...['isFullScreen', 'localizationInfo', 'behavior_overrides', 'user_overrides', 'sensitivity_label'],
]);

const APP_PARTS = new Map([
  ['validDomains', 'Trusts links and pictures from'],
  ['permissions', 'Asks Teams for the permissions'],
  ['disclaimer', 'Shows the notice'],
  ['editorial_answers', 'Gives fixed answers'],
  ['worker_agents', 'Hands requests to other agents, whose own reach is not shown here'],
]);

const textsIn = (value: unknown): string[] => Array.from(stringsIn(value), ([text]) => text);
const textsUnder = (value: unknown, key: RegExp): string[] =>
  [...stringsIn(value)].flatMap(([text, path]) => (key.test(String(path.at(-1))) ? [text] : []));

function capabilityReach({ name, ...scope }: { name: string }, path: Path): Reach {
  const [what, kind] = SEARCHED.get(name) ?? [];
  const given = textsIn(scope).join(', ');
  if (!what) return { path, line: `${DEEDS.get(name) ?? `Uses the capability ${quote(name)}.`} ${given}` };
  const sites = textsUnder(scope, /^(?:url|host_name)$/);
  const connectors = textsUnder(scope, /^connection_id$/);
  const isUnnamed =
    sites.length + connectors.length === 0 || textsUnder(scope, /^(?:site|web|list|unique)_id$/).length > 0;
  return {
    path,
    line: given ? `Searches ${what}: ${given}.` : `Searches all of ${what} that its user can read.`,
    sites,
    connectors,
    ...(kind && isUnnamed && { unnamed: kind }),
  };
}

function pluginReach(plugin: CarriedPlugin, path: Path): Reach {
  const { name, functions, writing, servers, areServersKnown, areEffectsKnown } = plugin;
  const places = areServersKnown ? servers : [...servers, 'servers that the package does not name'];
  const line = [
    `The plugin ${quote(name)} calls ${listOf(places) || 'an add-in'}`,
    functions.length > 0 ? ` for ${listOf(functions)}.` : '.',
    writing.length > 0 ? ` It changes data with ${listOf(writing)}.` : '',
    areEffectsKnown ? '' : ' The package does not show whether its tools change data.',
  ].join('');
  return { path, line, sites: servers, ...(!areServersKnown && { unnamed: 'sites' as const }) };
}

function fieldReach(field: string, value: unknown, path: Path): Reach[] {
  const texts = textsIn(value);
  if (COSMETIC.has(field) || (texts.length === 0 && value !== true)) return [];
  const sites = field === 'disclaimer' ? [] : texts.filter((text) => /^https?:\/\/\S+$/i.test(text));
  return [
    {
      path,
      line: `${APP_PARTS.get(field) ?? `Also has the part ${quote(field)}`}: ${texts.join(', ') || 'on'}.`,
      sites,
      ...(field === 'worker_agents' && { unnamed: 'sites' as const }),
    },
  ];
}

/** All that the carried part of a Microsoft 365 Copilot agent reaches. What is unknown is named, never skipped. */
export function carriedReach(brief: Brief): Reach[] {
  const { capabilities = [], app = {}, agent = {} } = brief.carried.declarative;
  const languages = itemsOf(valueAt(app, ['localizationInfo', 'additionalLanguages'])).length;
  const line = `Has its name, description and starters in ${countOf(languages, 'other language')}.`;
  return [
    ...capabilities.map((it, index) => capabilityReach(it, [...ROOT, 'capabilities', index])),
    ...carriedPlugins(brief).map((it, index) => pluginReach(it, [...ROOT, 'plugins', index])),
    ...Object.entries({ agent, app }).flatMap(([part, fields]) =>
      Object.entries(fields).flatMap(([field, value]) => fieldReach(field, value, [...ROOT, part, field])),
    ),
    ...(languages > 0 ? [{ path: [...ROOT, 'app', 'localizationInfo'], line }] : []),
  ];
}

/** What a brief's carried part can reach or change, in plain lines for an approver. They hold users' text. */
export function describeCarried(brief: Brief): string[] {
  return carriedReach(brief).map(({ line }) => oneLine(hideCredentials(redactSecrets(line))));
}
