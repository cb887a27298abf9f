import { approvalHandlers } from './approvals/handlers.js';
import { buildHandlers } from './builds/handlers.js';
import type { Form } from './cards/fields.js';
import { showGuard } from './deployments/guard-card.js';
import { showHelp } from './home/help.js';
import { listHandlers } from './home/lists.js';
import { showWelcome } from './home/welcome.js';
import { searchHandlers } from './search/handlers.js';
import { sharingHandlers } from './sharing/handlers.js';
import { runHandlers } from './testing/run-card.js';
import type { Handlers, Reply, Turn } from './turn.js';
import { type Args, isVerb, type Verb, VERBS } from './verbs.js';
import { openingHandlers } from './wizard/open.js';
import { pressInWizard } from './wizard/press.js';

const HANDLERS: Handlers<Verb> = {
  ...listHandlers,
  ...openingHandlers,
  ...approvalHandlers,
  ...buildHandlers,
  ...runHandlers,
  ...searchHandlers,
  ...sharingHandlers,
  menu: (turn) => showWelcome(turn),
  help: (turn, { topic }) => showHelp(turn, topic),
  wizard: pressInWizard,
  'run-guard': showGuard,
};

function handle<Name extends Verb>(
  turn: Turn,
  verb: Name,
  args: Args<Name>,
  form: Form | undefined,
): Reply | Promise<Reply> {
  return HANDLERS[verb](turn, args, form);
}

/** Does what a button stands for, whether it was pressed or typed. */
export async function perform(turn: Turn, verb: string, args: unknown = {}, form?: Form): Promise<Reply> {
  if (isVerb(verb)) {
    const parsed = VERBS[verb].safeParse(args);
    if (parsed.success) return handle(turn, verb, parsed.data, form);
  }
  return showWelcome(
    turn,
    'I do not know that button. It may be from an older version. Here is what I can do.',
  );
}
