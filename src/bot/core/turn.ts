import type { Form } from './cards/fields.js';
import type { Card } from './cards/render.js';
import type { StepTable } from './steps/table.js';
import type { Undone } from './undone.js';
import type { Args, DraftLocation, Verb } from './verbs.js';
import type { Viewer } from './viewer.js';

/** All that a handler is handed. It knows nothing of the Teams libraries. */
export interface Turn extends Viewer {
  flows: Flows;
  /** False in a group chat or channel, where a reply holds only what the whole organisation may see. */
  isPersonal: boolean;
  /** The wizard's step that this person last had open. */
  place: DraftLocation | undefined;
}

/** A build's file, to be sent into the chat if the person agrees. */
export interface FileOffer {
  buildId: string;
  file: string;
  saveAs: string;
  size: number;
}

export interface BotReply {
  card: Card;
  /** The step that the card has open, whose question typed text then answers. */
  place?: DraftLocation;
  /** The request or build that the card shows. It is kept up to date, and stays in the chat as a record. */
  follows?: { subject: string; role: string };
  /** Leaves the pressed card as it is, and posts this one below. */
  beside?: boolean;
  offer?: FileOffer;
  /** The card has inputs, which the person may fill in without our knowing. */
  hasForm?: boolean;
  /** Leaves the card before this one in the chat, for the sake of its form. */
  keepsForm?: boolean;
  /** After an undo or a redo, what the session is to remember of it. */
  undone?: Undone;
}

/** `form` is undefined when the button's title was typed, so that no input counts as cleared. */
export type Handlers<Name extends Verb> = {
  [Each in Name]: (turn: Turn, args: Args<Each>, form: Form | undefined) => BotReply | Promise<BotReply>;
};

/** The flows, gathered. A turn carries them, so that one flow can lead to another without importing it. */
export interface Flows {
  handlers: Handlers<Verb>;
  steps: StepTable;
  showMenu(turn: Turn, remark?: string): Promise<BotReply>;
}
