import { operationNamed, type PlannedFunction } from '../../../authoring/openapi/plan.js';
import { hostOf, type ResponseCard } from '../../../authoring/openapi/response.js';
import { redactSecrets } from '../../../authoring/secrets.js';
import { itemsOf, recordOf, textOf, valueAt } from '../../../base/path.js';
import { oneLine, quote } from '../../../base/text.js';
import { set } from '../../../brief/edits.js';
import { primary } from '../../core/cards/buttons.js';
import { clip, paragraph } from '../../core/cards/parts.js';
import { element, type Element } from '../../core/cards/render.js';
import type { Screen } from '../../core/steps/nested-step.js';
import { type StepContext, caution, done, type StepOutcome } from '../../core/steps/step.js';
import type { StepLocation } from '../../core/verbs.js';
import { type OpenedApi, screenLocation } from './screen.js';

const DESCRIPTION_LENGTH = 1000;

/** The ticked operation at `params.number` of the description. */
export function functionAt({ params }: StepContext, { plan }: OpenedApi): PlannedFunction | undefined {
  const id = plan.api.operations[Number(params.number)]?.id;
  return plan.functions.find(({ name }) => name === id);
}

const overviewOf = ({ params }: StepContext, { key }: OpenedApi): StepLocation =>
  screenLocation('action', key, { page: params.page ?? '1' });

export function functionScreen(at: StepContext, opened: OpenedApi, planned: PlannedFunction): Screen {
  const { integration, path, plan } = opened;
  const to = overviewOf(at, opened);
  function describe(description: string): StepOutcome {
    const others = (integration.functions ?? []).filter(
      ({ name }) => operationNamed(plan.api, name)?.id !== planned.name,
    );
    const all = [...others, ...(description === '' ? [] : [{ name: planned.name, description }])];
    return {
      edits: [set([...path, 'functions'], all.length > 0 ? all : undefined)],
      notice: done(`${description === '' ? 'Restored' : 'Saved'} the description of ${quote(planned.name)}.`),
      to,
    };
  }
  return {
    view: () => ({
      question: 'What does this operation do?',
      hint: `Copilot picks ${quote(planned.name)} by these words. Use the ones that people will ask with.`,
      actions: [primary(at.press('Save', { to })), at.press('Back', { form: 'discard', to })],
    }),
    fields: () => [
      {
        id: 'description',
        label: 'Description',
        kind: 'long',
        max: DESCRIPTION_LENGTH,
        value: planned.description,
        hint: 'Empty it to go back to the API’s own wording.',
      },
    ],
    save: (_at, { description = '' }) => describe(oneLine(description)),
    answer: (_at, { text }) =>
      text.length > DESCRIPTION_LENGTH
        ? { notice: caution('Say it in a sentence or two.') }
        : describe(oneLine(text)),
  };
}

/** Follows the plugin's template without running it. Examples become plain text, and addresses only name their host. */
function sampleOf({ template, example }: ResponseCard): Element {
  const valueOf = (binding: unknown): unknown =>
    valueAt(example, [/\((\w+)\)/.exec(textOf(binding))?.[1] ?? '']);
  const shown = (binding: unknown): string => {
    const value = valueOf(binding) ?? '';
    return clip(
      redactSecrets((typeof value === 'string' ? value : JSON.stringify(value)).slice(0, 2000)),
      300,
    );
  };
  const parts = [...itemsOf(template.body), ...itemsOf(template.actions)].map(recordOf);
  const [title, subtitle] = parts.filter(({ type }) => type === 'TextBlock');
  return element('actions/response-preview', {
    title: shown(title?.text),
    subtitle: shown(subtitle?.text),
    facts: parts
      .flatMap(({ facts }) => itemsOf(facts).map(recordOf))
      .map((each) => ({ label: textOf(each.title), text: shown(each.value) })),
    links: parts
      .filter(({ url }) => url !== undefined)
      .map(({ type, url }) => {
        const host = clip(hostOf(valueOf(url))[0] ?? 'an address in the answer', 260);
        return { text: type === 'Image' ? `A picture from ${host}` : `An Open button that leads to ${host}` };
      }),
  });
}

export function previewScreen(at: StepContext, opened: OpenedApi, { name, card }: PlannedFunction): Screen {
  return {
    view: () => ({
      question: card ? 'How a result will look' : 'This operation has no card',
      hint: card
        ? `One result of ${quote(name)}, filled with the description’s examples, or with stand-ins where it has none.`
        : `The description does not say what ${quote(name)} returns, so Copilot answers in words, with no card or citation.`,
      body: card
        ? [
            sampleOf(card),
            ...(card.hosts
              ? [paragraph('Pictures and links are switched off in this preview.', 'aside')]
              : []),
          ]
        : [],
      actions: [primary(at.press('Back', { to: overviewOf(at, opened) }))],
    }),
  };
}
