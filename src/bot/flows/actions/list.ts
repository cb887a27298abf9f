import { isApi } from '../../../authoring/actions.js';
import { builtInNamed } from '../../../authoring/built-ins.js';
import { countOf, quote } from '../../../base/text.js';
import { remove } from '../../../brief/edits.js';
import { mayBeDescription } from '../../../services/uploads/api-uploads.js';
import { primary } from '../../core/cards/buttons.js';
import { clip, heading, type ListRow, rows } from '../../core/cards/parts.js';
import { pageRows, stepPage } from '../../core/lists/paging.js';
import { laterBadge } from '../../core/lists/phase.js';
import type { Screen } from '../../core/steps/nested-step.js';
import { done, REVIEW, type StepContext, type StepOutcome } from '../../core/steps/step.js';
import type { StepLocation } from '../../core/verbs.js';
import { TRY } from '../routing/step.js';
import { switchTyped } from './built-ins.js';
import { offerApi } from './descriptions.js';
import { importedRow, pluginsAt } from './imported.js';
import { addressIn, takeTyped } from './intake.js';
import {
  ACTIONS_A_PAGE,
  ACTIONS_STEP,
  HOME,
  openAt,
  openByKey,
  type Opened,
  screenLocation,
} from './screen.js';
import { takeServer } from './servers.js';

const OFFERS = [
  ['add-api', 'An API', 'From its OpenAPI description: a file, an address or pasted text.'],
  ['add-server', 'An MCP server', 'A remote server that offers tools.'],
  ['built-ins', 'A built-in ability', 'Code interpreter, images, people, email or meetings.'],
] as const;

function aboutOf({
  integration,
  key,
  plan,
  problem,
}: Opened): [about: string | undefined, edit?: StepLocation] {
  if (isApi(integration)) {
    const writing = plan?.functions.filter(({ operation }) => operation.writes).length ?? 0;
    const changes = writing > 0 ? `, ${writing} changing data` : '';
    return [
      plan ? `API · ${countOf(plan.functions.length, 'operation')}${changes}` : problem,
      screenLocation('action', key),
    ];
  }
  if (integration.type === 'mcp')
    return [`MCP server · ${integration.url ?? ''}`, screenLocation('details', key)];
  const builtIn = integration.type === 'setting' ? builtInNamed(integration.name) : undefined;
  return builtIn
    ? [builtIn.access, screenLocation('built-ins')]
    : ['This kind of agent is built without it.'];
}

function rowOf({ press }: StepContext, opened: Opened): ListRow {
  const [about, to] = aboutOf(opened);
  return {
    title: clip(opened.name, 100),
    details: [about],
    ...laterBadge(opened.integration.phase),
    actions: [...(to ? [press('Edit', { to })] : []), press('Remove', { act: 'remove', arg: opened.key })],
  };
}

export async function removeAction(at: StepContext, key: string): Promise<StepOutcome> {
  const opened = await openByKey(at, key);
  return opened ? { edits: [remove(opened.path)], notice: done(`Removed ${quote(opened.name)}.`) } : {};
}

export const listScreen: Screen = {
  async view(at) {
    const { brief, press } = at;
    const own = async (index: number): Promise<ListRow | undefined> => {
      const opened = await openAt(at, index);
      return opened && rowOf(at, opened);
    };
    // Made on demand, so that only the page on show has its descriptions read.
    const all = [
      ...brief.integrations.map((_, index) => () => own(index)),
      ...(await pluginsAt(at)).map((plugin, index) => () => Promise.resolve(importedRow(at, plugin, index))),
    ];
    const page = stepPage(at, HOME, all, ACTIONS_A_PAGE);
    const items = (await Promise.all(page.items.map((row) => row()))).flatMap((row) => row ?? []);
    return {
      question: 'What else may it call on?',
      hint: 'Actions let the agent look things up and get things done in other systems.',
      body: [
        ...pageRows({ ...page, items }, (row) => row),
        ...(items.length > 0 ? [heading('Add another')] : []),
        ...rows(
          OFFERS.map(([screen, title, about]) => ({
            title,
            details: [about],
            actions: [press('Add', { to: screenLocation(screen) })],
          })),
        ),
      ],
      actions: [
        primary(press('Done', { to: { step: REVIEW } })),
        ...(brief.integrations.some(isApi)
          ? [press('Try a prompt', { to: { step: TRY, params: { from: ACTIONS_STEP } } })]
          : []),
      ],
    };
  },
  answer(at, message) {
    const isPasted = mayBeDescription(message.text);
    const address = isPasted ? undefined : addressIn(message);
    if (address && /\/(?:mcp|sse)\/?$/i.test(address)) return takeServer(at, address);
    if (isPasted || address) return takeTyped(at, message, (found) => offerApi(at, found));
    return switchTyped(at.brief, message.text);
  },
};
