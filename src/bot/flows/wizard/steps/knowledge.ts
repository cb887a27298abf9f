import { summariseDocument } from '../../../../authoring/documents/summary.js';
import { KNOWLEDGE_TIPS } from '../../../../authoring/knowledge/guidance.js';
import { sourceTraits } from '../../../../authoring/knowledge/traits.js';
import { examineLink } from '../../../../authoring/links.js';
import { decodePercents, isRefused } from '../../../../authoring/links/link.js';
import { findLinks, type FoundLinks } from '../../../../authoring/links/message.js';
import { defaultSourceName } from '../../../../authoring/links/names.js';
import type { Materials } from '../../../../authoring/materials.js';
import { mentionsOfSource, sourceAddress, sourceLabel, sourceType } from '../../../../authoring/sources.js';
import { isBlank, quote } from '../../../../base/text.js';
import { set } from '../../../../brief/edits.js';
import type { Brief } from '../../../../brief/schema/brief.js';
import type { KnowledgeSource } from '../../../../brief/schema/knowledge.js';
import { targetOf } from '../../../../targets/index.js';
import type { Form, FormField } from '../../../core/cards/fields.js';
import { type Entry, listStep, putEntry } from '../../../core/lists/list-step.js';
import { laterBadge, PHASE_FIELD, phaseIn } from '../../../core/lists/phase.js';
import { sameText } from '../../../core/lists/typed-items.js';
import { findingsOnStep } from '../../../core/steps/step-findings.js';
import { done, type StepOutcome } from '../../../core/steps/step.js';
import { uploadLink } from '../../../core/steps/upload-link.js';

const LIST = ['knowledge'];
const LINKED_TYPES = new Set([undefined, 'sharepoint', 'website', 'teams']);

const LINK: FormField = {
  id: 'url',
  label: 'Link to SharePoint, OneDrive, a website or a Teams channel',
  max: 4000,
  placeholder: 'https://…',
};
const PURPOSE: FormField = {
  id: 'purpose',
  label: 'What it holds (optional)',
  max: 500,
  placeholder: 'The current travel policy',
};

/** What there is to say of links that have just become sources. */
export function linkNotes(added: FoundLinks['links']): string[] {
  return [
    ...added.flatMap(({ name, convertedFrom }) =>
      convertedFrom ? `I took the real address of ${quote(name)} from ${convertedFrom}.` : [],
    ),
    ...added
      .filter(({ isEndGuessed }) => isEndGuessed)
      .map(
        ({ url }) =>
          `I took the address to end in ${quote(decodePercents(url.slice(url.lastIndexOf('/') + 1)))}. If that is wrong, edit the source.`,
      ),
    ...new Set(added.map(({ type }) => KNOWLEDGE_TIPS[`added-${type}`])),
  ];
}

function addLinks(brief: Brief, { links }: FoundLinks, { purpose }: Form): StepOutcome {
  const isKnown = (url: string): boolean =>
    brief.knowledge.some((source) => sameText(sourceAddress(source), url));
  const added = links.filter(({ url }) => !isKnown(url));
  return {
    edits: added.flatMap(({ name, type, url }) => putEntry(LIST, undefined, { name, type, url, purpose })),
    notice: done(
      ...links.map(({ name, url }) =>
        isKnown(url) ? `${quote(name)} is a source already.` : `Added ${quote(name)} as a source.`,
      ),
      ...linkNotes(added),
    ),
  };
}

function entryOf(brief: Brief, { documents }: Materials, source: KnowledgeSource, index: number): Entry {
  const { url, name, purpose, phase, file, connectionId } = source;
  const type = sourceType(source);
  const traits = type && sourceTraits(type, targetOf(brief));
  const document = file === undefined ? undefined : documents.get(file);
  return {
    path: [...LIST, index],
    title: sourceLabel(source),
    details: [
      document ? summariseDocument(document) : (url ?? connectionId),
      traits && `${traits.label}. ${traits.summary}`,
    ],
    values: { url, name, purpose, phase, connectionId, type },
    ...laterBadge(phase),
  };
}

function editFields({ values = {} }: Entry): FormField[] {
  const isLinked = LINKED_TYPES.has(values.type) || values.url !== undefined;
  return [
    { id: 'name', label: 'Name' },
    ...(isLinked ? [{ ...LINK, label: 'Link' }] : []),
    ...(values.type === 'graph-connector' ? [{ id: 'connectionId', label: 'Connection id' }] : []),
    PURPOSE,
    PHASE_FIELD,
  ];
}

function saveEdit(form: Form, editing: Entry): StepOutcome {
  const { url, name, purpose, connectionId } = form;
  const values = { name, purpose, phase: phaseIn(form), ...(connectionId !== undefined && { connectionId }) };
  if (url === undefined || url === (editing.values?.url ?? ''))
    return { edits: putEntry(LIST, editing, values) };
  if (!LINKED_TYPES.has(editing.values?.type)) return { edits: putEntry(LIST, editing, { ...values, url }) };
  const link = examineLink(url);
  if (isRefused(link)) return { problems: { url: link.reason } };
  return {
    edits: putEntry(LIST, editing, { ...values, url: link.url, type: link.type, everything: undefined }),
  };
}

export const knowledge = listStep({
  id: 'knowledge',
  title: 'Knowledge',
  noun: 'source',
  covers: LIST,
  summary: (brief) =>
    brief.knowledge.map(sourceLabel).join(' · ') || 'None: it answers from what the model learned',
  view: async (at) => ({
    question: 'Where should it look for answers?',
    hint: `Paste links or drop files, here or in the chat. ${KNOWLEDGE_TIPS[at.brief.knowledge.length > 0 ? 'adding-knowledge' : 'no-sources']}`,
    body: await findingsOnStep(at, 'knowledge', ['knowledge', 'webSearch']),
    formActions: [
      uploadLink(at, 'Upload files', 'knowledge', 'target'),
      at.press('Help me choose', { to: { step: 'choose-source' } }),
    ],
  }),
  async entries(brief, { turn, draft }) {
    const { materials } = (await turn.services.agents.review(draft)).agent;
    return brief.knowledge.map((source, index) => entryOf(brief, materials, source, index));
  },
  fields: (_at, editing) => (editing ? editFields(editing) : [LINK, PURPOSE]),
  save({ brief }, form, editing) {
    if (editing) {
      const outcome = saveEdit(form, editing);
      // A specialist names its sources, so a new name must follow there.
      const mentions = mentionsOfSource(brief, editing.values?.name);
      return {
        ...outcome,
        edits: [...(outcome.edits ?? []), ...(form.name ? mentions.map((path) => set(path, form.name)) : [])],
      };
    }
    if (isBlank(form.url)) return { problems: { url: 'Paste a link.' } };
    // The whole field first, since one address may hold spaces or be only a variable.
    const whole = examineLink(form.url ?? '');
    const inText = findLinks(form.url ?? '');
    const [first, second] = inText.links;
    const isOneAddress = !first || (first.isEndGuessed && !second);
    const found =
      isOneAddress && !isRefused(whole)
        ? { links: [{ ...whole, name: first ? defaultSourceName(whole) : whole.url }], refused: [] }
        : inText;
    const refusal = found.refused[0] ?? (found.links.length === 0 && isRefused(whole) ? whole : undefined);
    return refusal ? { problems: { url: refusal.reason } } : addLinks(brief, found, form);
  },
  asks: ({ params }) => (params.item === undefined ? 'sources' : 'none'),
  takeFile({ brief }, { id, name }) {
    const index = brief.knowledge.findIndex(
      (source) => sourceType(source) === 'file' && (source.file === id || sameText(source.name, name)),
    );
    if (index >= 0)
      return {
        edits: [set([...LIST, index, 'file'], id)],
        notice: done(`The agent now has this version of ${quote(name)}.`),
      };
    return {
      edits: putEntry(LIST, undefined, { name, type: 'file', file: id }),
      notice: done(`Added ${quote(name)} as a source.`, KNOWLEDGE_TIPS['added-file']),
    };
  },
});
