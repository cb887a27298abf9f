import type { Form } from './cards/fields.js';
import type { BotReply, Turn } from './turn.js';
import { type Args, isVerb, type Verb, VERBS } from './verbs.js';

function handle<Name extends Verb>(
  turn: Turn,
  verb: Name,
  args: Args<Name>,
  form: Form | undefined,
): BotReply | Promise<BotReply> {
  return turn.flows.handlers[verb](turn, args, form);
}

/** Does what a button stands for, whether it was pressed or typed. */
export async function perform(turn: Turn, verb: string, args: unknown = {}, form?: Form): Promise<BotReply> {
  if (isVerb(verb)) {
    const parsed = VERBS[verb].safeParse(args);
    if (parsed.success) return handle(turn, verb, parsed.data, form);
  }
  return turn.flows.showMenu(
    turn,
    'I do not know that button. It may be from an older version. Here is what I can do.',
  );
}
