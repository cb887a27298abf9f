// A message that is being read: what has been found so far, and the draft as that would leave it.
import { AGENT_FIELDS } from '../../authoring/proposals/commands.js';
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { isBlank } from '../../base/text.js';
import type { Phrase } from '../english/phrase.js';
import type { Context, Meaning, OpenQuestion } from '../reading.js';
import type { Findings } from './findings.js';

const setsField = (action: string): action is keyof typeof AGENT_FIELDS => action in AGENT_FIELDS;

/** What the next clause is read against. Once the agent has a name, the open question is its description. */
function contextAfter(commands: readonly Command[], context: Context): Context {
  const agent = { ...context.brief.agent };
  for (const command of commands) {
    if (command.action === 'add_starter')
      agent.conversationStarters = [...agent.conversationStarters, command];
    else if (setsField(command.action) && 'text' in command)
      agent[AGENT_FIELDS[command.action]] = command.text ?? '';
  }
  const isNamed = context.asks === 'name' && !isBlank(agent.name) && isBlank(agent.description);
  return { ...context, asks: isNamed ? 'description' : context.asks, brief: { ...context.brief, agent } };
}

export class MessageState {
  readonly found: Findings = {
    meanings: [],
    isContent: false,
    isOrdered: false,
    isQuestion: false,
    isAnswer: false,
    isFinal: false,
    problems: [],
    asides: [],
    unread: [],
  };

  /** Some clause asked that something be left alone. */
  isHeldBack = false;
  /** The lines that are being read stand under a heading such as “It must not:”. */
  isForbidding = false;

  /** Content that a later order would show to have been its reason. */
  private readonly possibleReasons = new Set<Meaning>();
  /** The clauses since the last one that changed something. */
  private said: Phrase | undefined;

  constructor(public context: Context) {}

  /** The latest of the changes that were found. */
  get last(): Command | undefined {
    return this.found.meanings.flatMap(({ choices }) => choices[0] ?? []).at(-1);
  }

  /** What follows are the lines of a list, which answer `asks` where their heading says so. */
  openList(asks: OpenQuestion | undefined, isForbidding: boolean): void {
    this.isForbidding = isForbidding;
    this.context = { ...this.context, asks: asks ?? this.context.asks };
  }

  /** Moves on to the next clause. */
  reach(part: Phrase): void {
    this.context = { ...this.context, earlier: this.said };
    this.said = this.said?.plus(part) ?? part;
  }

  /** What led up to an order, such as “nobody reads the blog”, was its reason and no answer. */
  takeEdit(meaning: Meaning): void {
    if (meaning.isSure && meaning.choices.length > 0)
      this.found.meanings = this.found.meanings.filter((each) => !this.possibleReasons.has(each));
    this.take(meaning);
  }

  /** Takes an answer to the open question. */
  takeContent(meaning: Meaning, { mayBeReason = false } = {}): void {
    if (mayBeReason || !meaning.isSure) this.possibleReasons.add(meaning);
    this.found.isContent ||= meaning.choices.length > 0;
    this.take(meaning);
  }

  private take(meaning: Meaning): void {
    const [commands] = meaning.choices;
    this.found.isFinal ||= meaning.isFinal === true;
    if (meaning.problem !== undefined) this.found.problems.push(meaning.problem);
    if (!commands) return;
    if (meaning.isSure) this.said = undefined;
    this.found.meanings.push(meaning);
    this.context = contextAfter(meaning.isSure ? commands : [], this.context);
  }
}
