import type { Materials } from '../../../authoring/materials.js';
import {
  addressesOfType,
  isWebSearchOn,
  sourceLabel,
  sourcesOfType,
  websiteScopes,
} from '../../../authoring/sources.js';
import { capitalise, isBlank, oneLine, quote } from '../../../base/text.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { inScope } from '../../../brief/scope.js';
import type { ResolvedAgent } from '../../target.js';
import { APP_LIMITS } from '../limits.js';
import { DECLARATIVE } from '../profile.js';
import { unsupportedItems } from '../unsupported.js';

/** Something to paste into the builder. */
export interface SheetValue {
  label: string;
  text: string;
}

export interface SheetSection {
  title: string;
  advice: string;
  values?: SheetValue[];
  switches?: { label: string; isOn: boolean }[];
  notes?: string[];
}

/** What the page and the Markdown file both say. All of it is plain text. */
export interface SetupSheet {
  title: string;
  introduction: string;
  sections: SheetSection[];
}

function numbered(label: string, texts: string[]): SheetValue[] {
  return texts.map((text, at) => ({ label: texts.length > 1 ? `${label} ${at + 1}` : label, text }));
}

function basics(brief: Brief, instructions: string): SheetSection {
  const name = oneLine(brief.agent.name);
  const limit = APP_LIMITS.shortName;
  return {
    title: 'Name and instructions',
    advice: 'Paste each into the box of the same name, replacing what is there.',
    values: [
      { label: 'Name', text: name },
      { label: 'Description', text: oneLine(brief.agent.description ?? '') },
      { label: 'Instructions', text: instructions },
    ],
    notes:
      name.length > limit
        ? [`The name is over ${limit} characters, so the builder may ask for a shorter one.`]
        : [],
  };
}

function knowledge(brief: Brief, { documents }: Pick<Materials, 'documents'>): SheetSection {
  const fileNames = sourcesOfType(brief, 'file').flatMap(({ file }) =>
    file ? (documents.get(file)?.name ?? file) : [],
  );
  const toPick = [...sourcesOfType(brief, 'teams'), ...sourcesOfType(brief, 'graph-connector')];
  const wholeOfSharePoint = sourcesOfType(brief, 'sharepoint').some(({ everything }) => everything);
  return {
    title: 'Knowledge',
    advice: 'Add each of these under Knowledge, one at a time.',
    values: [
      ...numbered('SharePoint address', addressesOfType(brief, DECLARATIVE, 'sharepoint')),
      ...numbered('Website', isWebSearchOn(brief) ? websiteScopes(brief, DECLARATIVE) : []),
      ...numbered('File to upload', fileNames),
      ...numbered('Teams chat or connector to pick', toPick.map(sourceLabel)),
    ],
    notes: wholeOfSharePoint ? ['Choose all of SharePoint and OneDrive as a source.'] : [],
  };
}

function switches(brief: Brief): SheetSection {
  const searches = isWebSearchOn(brief);
  const isLimited = searches && websiteScopes(brief, DECLARATIVE).length > 0;
  const hasSources = inScope(brief.knowledge).length > 0;
  const searchNote = isLimited
    ? 'To limit the search to your websites, both must be on. They hold less firmly than a rule in the instructions, so keep any such rule.'
    : 'No websites are named, so the agent may search the whole web.';
  return {
    title: 'Switches',
    advice: 'Set these two under Knowledge.',
    switches: [
      { label: 'Search all websites', isOn: searches },
      { label: 'Only use specified sources', isOn: searches ? isLimited : hasSources },
    ],
    notes: searches ? [searchNote] : [],
  };
}

function starters(brief: Brief): SheetSection {
  return {
    title: 'Starters',
    advice: 'Add each as a suggested prompt.',
    values: brief.agent.conversationStarters.flatMap(({ title = '', text = '' }, at) => [
      { label: `Starter ${at + 1} title`, text: oneLine(title) },
      { label: `Starter ${at + 1} message`, text: oneLine(text) },
    ]),
  };
}

function capabilities(brief: Brief): SheetSection {
  return {
    title: 'Capabilities',
    advice: 'Switch these on where the builder offers them.',
    notes: inScope(brief.integrations).flatMap(({ type, name }) =>
      type === 'setting' && name ? oneLine(name) : [],
    ),
  };
}

function leftOut(brief: Brief): SheetSection {
  const studioOnly = unsupportedItems(brief);
  const studioTools = new Set(studioOnly.flatMap(({ path }) => (path[0] === 'integrations' ? path[1] : [])));
  const actions = inScope(brief.integrations.filter((_, at) => !studioTools.has(at))).filter(
    ({ type }) => type !== 'setting',
  );
  return {
    title: 'What the builder cannot carry',
    advice: 'The agent will lack these, so take any mention of them out of the instructions.',
    notes: [
      ...actions.map(({ name = 'Unnamed' }) => `The action ${quote(name)} needs the app package.`),
      ...studioOnly.map(({ label }) => `${capitalise(label)} needs Copilot Studio.`),
    ],
  };
}

export function setupSheet({ brief, instructions, materials }: ResolvedAgent): SetupSheet {
  const sections = [
    basics(brief, instructions),
    knowledge(brief, materials),
    switches(brief),
    capabilities(brief),
    starters(brief),
    leftOut(brief),
  ];
  return {
    title: `Set up ${oneLine(brief.agent.name)}`,
    introduction:
      'In Microsoft 365 Copilot, start a new agent and open the Configure tab. Work down this sheet, try a question in the preview, then choose Create.',
    sections: sections
      .map((section) => ({ ...section, values: section.values?.filter(({ text }) => !isBlank(text)) }))
      .filter(({ values, switches, notes }) => [values, switches, notes].some((items) => items?.length)),
  };
}
