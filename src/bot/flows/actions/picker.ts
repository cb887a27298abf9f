import { operationNamed } from '../../../authoring/openapi/plan.js';
import type { Operation } from '../../../authoring/openapi/reading.js';
import { searchOperations } from '../../../authoring/openapi/search.js';
import { countOf, formatNumber, oneLine, quote, truncate } from '../../../base/text.js';
import { type Edit, set } from '../../../brief/edits.js';
import { primary } from '../../core/cards/buttons.js';
import type { FormField } from '../../core/cards/fields.js';
import { clip, paragraph, rows } from '../../core/cards/parts.js';
import { stepPage } from '../../core/lists/paging.js';
import type { Screen } from '../../core/steps/nested-step.js';
import { type StepContext, caution, type StepOutcome } from '../../core/steps/step.js';
import type { StepLocation } from '../../core/verbs.js';
import { ACTIONS_A_PAGE, HOME, type OpenedApi, screenLocation } from './screen.js';

const QUERY_LENGTH = 100;

/** Leaves alone every name that it is not told about, so ticks on other pages stay. */
function retick({ integration, path, plan }: OpenedApi, ticks: Map<Operation | undefined, boolean>): Edit[] {
  if (ticks.size === 0) return [];
  const names = integration.operations ?? plan.functions.map(({ name }) => name);
  const others = names.filter((name) => !ticks.has(operationNamed(plan.api, name)));
  const added = [...ticks].flatMap(([operation, isOn]) => (operation && isOn ? operation.id : []));
  return [set([...path, 'operations'], [...others, ...added])];
}

export function pickerScreen(at: StepContext, opened: OpenedApi): Screen {
  const { params, press } = at;
  const { api, functions } = opened.plan;
  const { query = '', only = '' } = params;
  const ticked = new Set(functions.map(({ name }) => name));
  const found = searchOperations(api, query).filter(({ id }) => only === '' || ticked.has(id));
  const here = (view: Record<string, string>): StepLocation => screenLocation('operations', opened.key, view);
  const page = stepPage(at, here({ query, only }), found, ACTIONS_A_PAGE);
  const offered = page.items.filter(({ unsupported }) => !unsupported);
  const isLong = api.operations.length > ACTIONS_A_PAGE;
  const fieldOf = (operation: Operation): string => `operation${api.operations.indexOf(operation)}`;

  // A choice's title is read as Markdown, so it holds the id alone. The description's words go in the hint.
  const tickBox = (operation: Operation, index: number): FormField => ({
    id: fieldOf(operation),
    label: `${index + 1}. ${operation.writes ? '⚠ Changes data' : 'Reads'}`,
    kind: 'several',
    choices: [{ value: 'on', title: clip(operation.id, 80) }],
    value: ticked.has(operation.id) ? 'on' : '',
    hint: [`${operation.method} ${clip(operation.path, 100)}`, clip(operation.summary, 160)]
      .filter(Boolean)
      .join(' · '),
  });

  function tickTyped(isOn: boolean, list: string): StepOutcome {
    const ticks = new Map<Operation | undefined, boolean>();
    for (const word of list.split(/[\s,]+/).filter((each) => each !== '' && each !== 'and')) {
      const operation = /^\d+$/.test(word) ? offered[Number(word) - 1] : operationNamed(api, word);
      if (!operation)
        return {
          notice: caution(`${quote(word)} is neither a number on this page nor an operation’s name.`),
        };
      if (operation.unsupported && isOn)
        return {
          notice: caution(`Copilot cannot call ${quote(operation.id)}, because ${operation.unsupported}.`),
        };
      ticks.set(operation, isOn);
    }
    return { edits: retick(opened, ticks) };
  }

  const isNarrowed = query !== '' || only !== '';
  const searching = query === '' ? '' : ` ${countOf(found.length, 'match', 'matches')} for ${quote(query)}.`;
  return {
    view: () => ({
      question: 'Which operations may it call?',
      hint: `Tick only what the agent needs: it chooses best among ten or fewer. You can also type ${isLong ? 'words to search for, or ' : ''}“tick 2” or “untick 2”.`,
      body: [
        paragraph(
          `${clip(opened.name, 100)}: ${formatNumber(ticked.size)} of ${formatNumber(api.operations.length)} ticked.${searching}`,
        ),
        ...rows(
          page.items
            .filter(({ unsupported }) => unsupported)
            .map(({ id, unsupported = '' }) => ({
              badge: ['Not available', 'Attention'],
              title: clip(id, 80),
              details: [`Copilot cannot call it, because ${unsupported}.`],
            })),
        ),
      ],
      formActions: [
        ...(isLong ? [press('Search', { form: 'submit' })] : []),
        ...(isNarrowed ? [press('Show all', { to: here({}) })] : []),
        ...(isLong && only === '' ? [press('Show ticked', { to: here({ only: 'ticked' }) })] : []),
      ],
      footer: page.pager,
      actions: [
        primary(press('Next', { to: screenLocation('details', opened.key) })),
        press('Back', { to: HOME }),
      ],
    }),
    fields: () => [
      ...offered.map(tickBox),
      ...(isLong ? [{ id: 'query', label: 'Find operations', value: query, max: QUERY_LENGTH }] : []),
    ],
    save(_at, _form, changed) {
      const touched = offered.filter((operation) => changed[fieldOf(operation)] !== undefined);
      const ticks = new Map(touched.map((operation) => [operation, changed[fieldOf(operation)] !== '']));
      return {
        edits: retick(opened, ticks),
        ...(changed.query !== undefined && { to: here({ query: changed.query }) }),
      };
    },
    answer(_at, { text }) {
      const [, verb, list = ''] = /^(tick|untick) (.+)$/i.exec(oneLine(text)) ?? [];
      if (verb) return tickTyped(verb.toLowerCase() === 'tick', list);
      return { to: here({ query: truncate(oneLine(text).replace(/^(?:search|find) /i, ''), QUERY_LENGTH) }) };
    },
  };
}
