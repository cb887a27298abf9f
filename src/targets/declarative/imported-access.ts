import { posix } from 'node:path';
import { BUILT_INS } from '../../authoring/built-ins.js';
import { itemsOf, type Path, stringsIn, textOf, valueAt } from '../../base/path.js';
import { countOf, listOf, quote } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { Exposure } from '../../checks/subject.js';
import { type ImportedPlugin, importedPlugins } from './imported-plugins.js';

type Described = Exposure & { summary: string };

const ROOT = ['carried', 'declarative'];

const SEARCHED = new Map<string, [what: string, unnamed: Described['unnamed']]>([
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
  ...BUILT_INS.map(({ capability, access }) => [capability, access] as const),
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

function capabilityExposure({ name, ...scope }: { name: string }, path: Path): Described {
  const [what, kind] = SEARCHED.get(name) ?? [];
  const given = textsIn(scope).join(', ');
  if (!what)
    return {
      path,
      summary: `${DEEDS.get(name) ?? `Uses the capability ${quote(name, Infinity)}.`} ${given}`,
    };
  const sites = textsUnder(scope, /^(?:url|host_name)$/);
  const connectors = textsUnder(scope, /^connection_id$/);
  const isUnnamed =
    sites.length + connectors.length === 0 || textsUnder(scope, /^(?:site|web|list|unique)_id$/).length > 0;
  return {
    path,
    summary: given ? `Searches ${what}: ${given}.` : `Searches all of ${what} that its user can read.`,
    sites,
    connectors,
    ...(kind && isUnnamed && { unnamed: kind }),
  };
}

function pluginExposure(plugin: ImportedPlugin, path: Path): Described {
  const { name, functions, writing, servers, areServersKnown, areEffectsKnown } = plugin;
  const places = areServersKnown ? servers : [...servers, 'servers that the package does not name'];
  const summary = [
    `The plugin ${quote(name, Infinity)} calls ${listOf(places) || 'an add-in'}`,
    functions.length > 0 ? ` for ${listOf(functions)}.` : '.',
    writing.length > 0 ? ` It changes data with ${listOf(writing)}.` : '',
    areEffectsKnown ? '' : ' The package does not show whether its tools change data.',
  ].join('');
  return { path, summary, sites: servers, ...(!areServersKnown && { unnamed: 'sites' as const }) };
}

/** A skill's text steers the agent as instructions do, so the approver gets all of it. */
function skillExposures(brief: Brief): Described[] {
  const { app, files = [] } = brief.carried.declarative;
  return itemsOf(app?.agentSkills).map((skill, index) => {
    const folder = posix.join(textOf(valueAt(skill, ['folder'])), '/');
    const own = files.filter(({ name }) => name.startsWith(folder));
    const text = own.find(({ name }) => name === `${folder}SKILL.md`)?.text;
    const held = listOf(own.map(({ name }) => name.slice(folder.length))) || 'no file';
    return {
      path: [...ROOT, 'app', 'agentSkills', index],
      summary: `Has the skill ${quote(folder)}, which holds ${held}. ${text === undefined ? 'Its SKILL.md cannot be read.' : `Its SKILL.md says: ${text}`}`,
    };
  });
}

function fieldExposure(field: string, value: unknown, path: Path): Described[] {
  const texts = textsIn(value);
  if (COSMETIC.has(field) || field === 'agentSkills' || (texts.length === 0 && value !== true)) return [];
  const sites = field === 'disclaimer' ? [] : texts.filter((text) => /^https?:\/\/\S+$/i.test(text));
  return [
    {
      path,
      summary: `${APP_PARTS.get(field) ?? `Also has the part ${quote(field)}`}: ${texts.join(', ') || 'on'}.`,
      sites,
      ...(field === 'worker_agents' && { unnamed: 'sites' as const }),
    },
  ];
}

/** All that the imported part of a Microsoft 365 Copilot agent can read or change. What is unknown is named, never skipped. */
export function importedExposures(brief: Brief, plugins = importedPlugins(brief)): Described[] {
  const { capabilities = [], app = {}, agent = {} } = brief.carried.declarative;
  const languages = itemsOf(valueAt(app, ['localizationInfo', 'additionalLanguages'])).length;
  const summary = `Has its name, description and starters in ${countOf(languages, 'other language')}.`;
  return [
    ...capabilities.map((it, index) => capabilityExposure(it, [...ROOT, 'capabilities', index])),
    ...plugins.map((it, index) => pluginExposure(it, [...ROOT, 'plugins', index])),
    ...skillExposures(brief),
    ...Object.entries({ agent, app }).flatMap(([part, fields]) =>
      Object.entries(fields).flatMap(([field, value]) => fieldExposure(field, value, [...ROOT, part, field])),
    ),
    ...(languages > 0 ? [{ path: [...ROOT, 'app', 'localizationInfo'], summary }] : []),
  ];
}
