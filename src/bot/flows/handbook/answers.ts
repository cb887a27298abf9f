import { randomUUID } from 'node:crypto';
import { ENTRIES, entryOf } from '../../../understanding/handbook/entries/index.js';
import { type Entry, type Place, worded } from '../../../understanding/handbook/entry.js';
import { lookUp, type Lookup } from '../../../understanding/handbook/index.js';
import { button } from '../../core/cards/buttons.js';
import { paragraph, rows } from '../../core/cards/parts.js';
import type { CardAction, Element } from '../../core/cards/render.js';
import type { BotReply, Handlers, Turn } from '../../core/turn.js';
import { bringPress } from '../imports/bring-step.js';
import { factsFor } from './facts.js';
import { readDraft } from './own-draft.js';
import { firstStep, savedDraft, type Scene, sceneOf, showAnswer, stepButton } from './scene.js';

const MOST_LINES = 14;
const MOST_NEAREST = 3;
const NO_AGENT = 'You have no agent open. Open one of yours, or start a new one, and ask me again.';

const newAgent = (): CardAction => button('New agent', 'new-agent', { agentId: randomUUID() });
const myAgents = (): CardAction => button('My agents', 'my-agents', {});

const PLACES: Record<Place, (agentId: string | undefined) => CardAction> = {
  'new-agent': newAgent,
  'my-agents': myAgents,
  templates: () => button('Templates', 'templates', {}),
  import: () => button('Bring an existing agent', 'wizard', bringPress()),
  approvals: () => button('Approvals', 'my-approvals', {}),
  help: () => button('Help', 'help', {}),
  sharing: (agentId) => (agentId ? button('Share or archive', 'show-sharing', { agentId }) : myAgents()),
  history: (agentId) => (agentId ? button('History', 'show-history', { agentId }) : myAgents()),
  status: (agentId) => (agentId ? button('Status', 'show-status', { agentId }) : myAgents()),
};

/** None where that place is the open step, or where the agent must get its name first. */
function buttonsFor(scene: Scene, { steps = [], opens }: Entry): CardAction[] {
  const draft = savedDraft(scene);
  if (opens) return opens === 'new-agent' && scene.asking && !draft ? [] : [PLACES[opens](draft?.id)];
  if (!draft) return scene.asking ? [] : [newAgent(), myAgents()];
  const step = firstStep(scene.turn, draft, [...steps, 'review']);
  return step && step.id !== scene.asking?.step ? [stepButton(scene, draft, step)] : [];
}

const entryRows = ({ asking }: Scene, entries: readonly Entry[]): Element[] =>
  rows(
    entries.map(({ id, title }) => ({
      title,
      isBold: false,
      actions: [button('Read', 'explain', { entry: id, at: asking })],
    })),
  );

async function showEntry(
  scene: Scene,
  entry: Entry,
  { isSure = true, others = [] }: Partial<Lookup> = {},
): Promise<BotReply> {
  const { turn, draft } = scene;
  const own = entry.reads && draft ? await readDraft(entry.reads, draft, scene) : [];
  const shown =
    own.length > MOST_LINES ? [...own.slice(0, MOST_LINES), `… and ${own.length - MOST_LINES} more`] : own;
  const lines = [...shown, worded(entry.answer, await factsFor(turn, draft?.brief))].filter(Boolean);
  return showAnswer(scene, {
    heading: entry.title,
    body: [
      ...(isSure
        ? []
        : [
            paragraph('I don’t know whether this is what you asked. It is the nearest that I have.', 'aside'),
          ]),
      ...(lines.length > 0 ? lines : [NO_AGENT]).map((line) => paragraph(line)),
      ...(others.length > 0 ? [paragraph('Or did you mean:', 'aside'), ...entryRows(scene, others)] : []),
    ],
    actions: buttonsFor(scene, entry),
  });
}

function showUnknown(scene: Scene, nearest: readonly Entry[]): Promise<BotReply> {
  const onStep = ENTRIES.find(({ steps }) => steps?.includes(scene.asking?.step ?? ''));
  const general = [onStep, ...['agentwright', 'commands', 'support'].map(entryOf)].flatMap(
    (entry) => entry ?? [],
  );
  const offered = [...new Set([...nearest, ...general])].slice(0, MOST_NEAREST);
  return showAnswer(scene, {
    heading: 'I don’t know',
    body: [
      paragraph('My handbook on making agents has no answer to that. These come nearest:'),
      ...entryRows(scene, offered),
    ],
    actions: [],
  });
}

/** Answers from the handbook or the person's own draft, and changes nothing. */
export async function answerQuestion(turn: Turn, text: string, isAsking: boolean): Promise<BotReply> {
  const scene = await sceneOf(turn, turn.place, isAsking);
  const found = lookUp(text, scene.asking?.step);
  return found.answer ? showEntry(scene, found.answer, found) : showUnknown(scene, found.others);
}

export const explain: Handlers<'explain'>['explain'] = async (turn, { entry: id, at }, form) => {
  const { services, actor, place } = turn;
  const open = at ?? (place && (await services.agents.mayOpen(actor, place.agentId)) ? place : undefined);
  const scene = { ...(await sceneOf({ ...turn, place: open }, open, at !== undefined)), form };
  const entry = entryOf(id);
  return entry ? showEntry(scene, entry) : showUnknown(scene, []);
};
