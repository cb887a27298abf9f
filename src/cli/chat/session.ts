import { createInterface } from 'node:readline';
import { parseDataFile } from '../../base/data-file.js';
import { UserError } from '../../base/errors.js';
import { isRecord } from '../../base/path.js';
import { readInputFile } from '../../files/inputs.js';
import { rehearse } from '../../library/rehearse.js';
import type { Conversation, ToolResults, Turn } from '../../library/types.js';
import { emptyTurn } from '../../targets/rehearsal.js';
import { type InputFlags, readOptionsOf } from '../options.js';
import { EXIT, printable, tell } from '../output.js';
import { dataOfButton } from './card-text.js';
import { aside, describeTrace, describeTurn } from './transcript.js';

export interface ChatFlags extends InputFlags {
  json?: boolean;
  trace?: boolean;
  results?: string;
  now?: Date;
}

const HELP = `Type a message, a button’s title, or a card’s values as a JSON object.
/topic <name>  start that topic
/topics        list the topics
/why           show the steps of the last turn
/restart       read the files again, and start over
/quit          leave`;

async function readResults(path: string | undefined): Promise<ToolResults | undefined> {
  if (path === undefined) return undefined;
  const bytes = await readInputFile(path);
  const results = bytes && parseDataFile(bytes, path);
  if (!isRecord(results))
    throw new UserError(
      'invalid-input',
      `${path} must hold each tool’s outputs under its name, such as {"Look up order": {"status": "sent"}}.`,
    );
  // A test's own fields are taken too.
  return isRecord(results.toolResults) ? results.toolResults : results;
}

function send(conversation: Conversation, line: string): Promise<Turn> {
  const topic = /^\/topic (.*)/.exec(line.trim())?.[1]?.trim();
  return topic === undefined ? conversation.say(line) : conversation.say('', { topic });
}

/** A line that is refused ends nothing: the conversation goes on from where it was. */
function refusalOf(error: unknown): string {
  if (error instanceof UserError) return error.message;
  throw error;
}

async function chatInJson(conversation: Conversation, trace: boolean): Promise<void> {
  console.log(JSON.stringify(conversation.opening));
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    const turn = await send(conversation, line).catch((error: unknown) => {
      process.exitCode = EXIT.badCall;
      tell(refusalOf(error));
      return { ...emptyTurn({ trace }), notSimulated: [refusalOf(error)] };
    });
    console.log(JSON.stringify(turn));
  }
}

async function chatInWords(open: () => Promise<Conversation>, trace: boolean): Promise<void> {
  let conversation = await open();
  let last = conversation.opening;
  const show = (turn: Turn): string => describeTurn((last = turn), conversation.name, trace);
  const respond = async (line: string): Promise<string> => {
    if (line === '/help') return aside(HELP);
    if (line === '/why') return describeTrace(last) || aside('Nothing ran.');
    if (line === '/topics' || line === '/topic')
      return aside(conversation.topics.join('\n') || 'This agent has no topics.');
    const card = last.waitsFor === 'card' ? last.replies.at(-1)?.card : undefined;
    const pressed = card && dataOfButton(card, line);
    if (pressed) return show(await conversation.say(pressed));
    if (line !== '/restart') return show(await send(conversation, line));
    conversation = await open();
    return show(conversation.opening);
  };
  const print = (text: string): void => {
    if (text !== '') console.log(`${text}\n`);
  };

  print(
    aside(
      `A rehearsal of ${conversation.name}: no tool is called and no model is asked. /help lists the commands.`,
    ),
  );
  print(show(last));
  const isTyped = process.stdin.isTTY;
  const lines = createInterface({
    input: process.stdin,
    crlfDelay: Infinity,
    ...(isTyped && { output: process.stdout, prompt: 'You: ' }),
  });
  let isOpen = isTyped;
  lines.on('close', () => (isOpen = false));
  if (isOpen) lines.prompt();
  for await (const given of lines) {
    const line = given.trim();
    if (line === '/quit') break;
    if (line !== '') {
      if (!isTyped) console.log(printable(`You: ${line}`));
      print(await respond(line).catch((error: unknown) => aside(refusalOf(error))));
    }
    if (isOpen) lines.prompt();
  }
  lines.close();
}

export async function runChat(input: string, flags: ChatFlags): Promise<void> {
  const { json = false, trace = false, now } = flags;
  const open = async (): Promise<Conversation> =>
    rehearse(input, {
      ...readOptionsOf(flags),
      toolResults: await readResults(flags.results),
      now,
      trace: trace || !json,
    });
  await (json ? chatInJson(await open(), trace) : chatInWords(open, trace));
}
