// Reads a message clause by clause, each against the draft as those before it leave it.
import type { Command } from '../authoring/proposals/vocabulary.js';
import { suggestStarters } from '../authoring/starters.js';
import { isBlank, truncate } from '../base/text.js';
import { readEdit } from './clause-meaning.js';
import { readContent, starterIn } from './content.js';
import { redirectIn } from './edits/destinations.js';
import { REMOVE } from './edits/removal.js';
import { asksForNoChange } from './edits/beyond.js';
import { numberOf } from './edits/positions.js';
import { sectionIn } from './edits/parts.js';
import { taskNamed, tasksIn } from './edits/tasks.js';
import type { Phrase } from './english/phrase.js';
import type { Sentence } from './english/sentences.js';
import { terms } from './english/terms.js';
import { isChat, isStalling, OPENERS, unwrapped } from './grammar/chat.js';
import { type Clause, parseClause } from './grammar/clause.js';
import { endsInQuestionMark, hasQuestionForm } from './grammar/questions.js';
import { clausesOf, POINTING_ORDER } from './grammar/split.js';
import { isStatement, startsWithVerb } from './grammar/verbs.js';
import { acceptedIn, moveIn } from './moves.js';
import { isAboutProduct, isAside } from './remarks.js';
import { type Context, type Meaning, type Move, sure, unsure } from './reading.js';
import { attachRedirect } from './statement.js';

export interface Findings {
  meanings: Meaning[];
  move?: Move;
  /** How often, as in “undo the last two changes”. */
  times?: number;
  /** Some of it answers the open question. */
  isContent: boolean;
  /** Some of it is a plain order to change the draft. */
  isOrdered: boolean;
  isQuestion: boolean;
  /** Some of it is for a step that reads its own answers. */
  isAnswer: boolean;
  /** It is so plain that it needs no second opinion. */
  isFinal: boolean;
  problems: string[];
  /** What was said in passing. */
  asides: string[];
  /** What seemed to ask for something, and was not understood. */
  unread: string[];
}

const FIELDS = {
  set_name: 'name',
  set_description: 'description',
  set_users: 'primaryUsers',
  set_tone: 'persona',
  set_answer_format: 'responseFormat',
} as const;
const PERMISSION = terms('can|could|may i');
const AFTERWARDS = terms('later, afterwards, after, again, once, if, more than, or');
const WISHFUL = terms(
  'also, too, as well, please, instead, maybe, be, sound, just, always, never, not, only, stop',
);
const BACKWARD = terms('that, it, this, them, those, so, with, about, there');
const SHARED_VERB = terms('add, change, set');
const BUT_ALSO = terms('but also?');
const BUT_NOT = terms('but not|never');
const KEEP = terms('keep, leave');
const OWN = terms('me, my');
const INTRODUCTION = terms('here is|are, the following, these, as follows');

function takes({ asks }: Context): boolean {
  return asks === 'text' || asks === 'prompt';
}

class Reader {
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
  private readonly doubted = new Set<Meaning>();
  /** The clauses since the last one that changed something. */
  private said: Phrase | undefined;

  constructor(private context: Context) {}

  private get commands(): Command[] {
    return this.found.meanings.flatMap(({ choices }) => choices[0] ?? []);
  }

  sentence({ phrase, isListed }: Sentence, isInList: boolean): void {
    if (this.accepts(phrase) || this.moves(phrase)) return;
    if (isChat(phrase) && !(endsInQuestionMark(phrase) && hasQuestionForm(phrase))) return;
    const parts = isListed ? [phrase] : clausesOf(phrase);
    let lead: Clause | undefined;
    for (const [at, part] of parts.entries()) {
      this.context = { ...this.context, earlier: this.said };
      this.said = this.said?.plus(part) ?? part;
      if (parts.length > 1 && ((!phrase.has(REMOVE) && this.accepts(part)) || this.moves(part))) continue;
      if (isChat(part) && !hasQuestionForm(part)) continue;
      if (isStalling(part) && (this.context.asks !== 'tasks' || part.has(OWN))) continue;
      if (isStalling(part) && !startsWithVerb(part.skip(OPENERS).slice(2))) continue;
      // In “nobody clicks that one, delete it”, the first clause only says which.
      if (
        this.commands.length === 0 &&
        !startsWithVerb(unwrapped(part)) &&
        parts.slice(at + 1).some((next) => unwrapped(next).startsWith(POINTING_ORDER)) &&
        !readEdit(parseClause(part, ''), part, this.context)?.isSure
      )
        continue;
      const clause = parseClause(part, this.context.brief.agent.name);
      // In “starter: Is Outlook down?” the mark belongs to the item.
      const isLabelled =
        part.slice(1, 3).words.some(({ key }) => key === ':') && sectionIn(part.slice(0, 2)) !== undefined;
      if (hasQuestionForm(part) || (endsInQuestionMark(part) && lead === undefined && !isLabelled)) {
        const rest = parts.slice(at).reduce((whole, next) => whole.plus(next));
        if (!this.request(clause, part)) {
          this.question(
            clause,
            this.context.asks === 'starters' && this.commands.length === 0 && at > 0 && lead ? phrase : rest,
            isListed,
          );
          return;
        }
      } else this.clause(clause, part, isListed || isInList, lead);
      lead ??= clause;
    }
  }

  private accepts(phrase: Phrase): boolean {
    const { asks, brief } = this.context;
    const positions =
      asks === 'starters' || sectionIn(phrase) === 'starters' ? acceptedIn(phrase) : undefined;
    const offered = positions ? suggestStarters(brief) : [];
    if (!positions || offered.length === 0) return false;
    const picked =
      positions.length === 0 ? offered : positions.flatMap((position) => offered.at(position) ?? []);
    this.take(
      sure(...picked.map(({ title = '', text = '' }): Command => ({ action: 'add_starter', title, text }))),
    );
    return true;
  }

  private moves(phrase: Phrase): boolean {
    const move = moveIn(phrase, this.context.asks);
    if (!move) return false;
    const asked = unwrapped(phrase);
    // “Can I skip this?” and “how do I go back?” want an answer.
    const isOffer =
      /^(?:can|could|would|will|shall|may|let)$/.test(asked.first?.key ?? '') &&
      !(asked.startsWith(PERMISSION) && /^(?:next|undo|redo|new|import)$/.test(move));
    if (
      hasQuestionForm(phrase) &&
      !isOffer &&
      !/^(?:help|status|my-agents|templates|review)$/.test(move) &&
      !/\bnext\b/i.test(phrase.text)
    )
      return false;
    const [count] =
      move === 'undo' || move === 'redo' ? phrase.words.flatMap((word) => numberOf(word) ?? []) : [];
    if (count && !count.isOrdinal) this.found.times = count.value;
    // “That is all, send it off” ends where its last words lead.
    if (move !== 'next' || !this.found.move) this.found.move = move;
    return true;
  }

  /** A wish that is put as a question, such as “could you make it shorter?”. */
  private request(clause: Clause, part: Phrase): boolean {
    const { whole, actor } = clause;
    // “Won't it avoid those by default?”
    if (
      /^(?:will|would|does|is|can|should) not$/.test(
        whole.words
          .slice(0, 2)
          .map(({ key }) => key)
          .join(' '),
      ) &&
      hasQuestionForm(part)
    )
      return false;
    const { asks } = this.context;
    const isPlain = !hasQuestionForm(part);
    // “Can it read PDFs?” and “it can read PDFs?” want to know, and “can it also…?” wants it done.
    const isAsked =
      /^(?:can|could|should) (?:it|the)\b|^it (?:can|will|does|is)\b/i.test(whole.text) || clause.isReport;
    const isWish = actor === 'us' || (actor === 'agent' && (!isAsked || part.has(WISHFUL)));
    const isTentative = isPlain && part.skip(OPENERS).length < part.length;
    if (!isWish && !isTentative && !(isPlain && (startsWithVerb(whole) || whole.hasKind('link'))))
      return false;
    const isUsersOwn =
      (asks === 'starters' || asks === 'prompt') && sectionIn(whole) === undefined && whole.has(OWN);
    if (isUsersOwn || (whole.startsWith(PERMISSION) && whole.has(AFTERWARDS))) return false;
    const edit = readEdit(clause, part, this.context);
    const isAdding = edit?.choices[0]?.some(({ action }) => action.startsWith('add_'));
    if (
      whole.startsWith(PERMISSION) &&
      (isAdding || edit?.problem !== undefined) &&
      !whole.hasKind('link') &&
      !whole.hasKind('quotation')
    )
      return false;
    if (
      edit &&
      !(
        (asks === 'starters' || asks === 'prompt') &&
        sectionIn(whole) === undefined &&
        (edit.problem !== undefined || edit.choices[0]?.[0]?.action === 'add_starter')
      )
    ) {
      this.found.isOrdered = true;
      this.take(edit);
      return true;
    }
    const isSuggested =
      isTentative || /^(?:how|what)$/.test(whole.first?.key ?? '') || (isPlain && actor !== 'unnamed');
    if (
      !isSuggested ||
      asks === 'starters' ||
      takes(this.context) ||
      (isStatement(clause.body) && actor === 'unnamed') ||
      isAboutProduct(part, this.context)
    )
      return false;
    return this.content(clause, part, false);
  }

  private question(clause: Clause, phrase: Phrase, isListed: boolean): void {
    const { asks, brief } = this.context;
    const isForAgent =
      (asks === 'starters' || asks === 'prompt') && (isListed || !isAboutProduct(phrase, this.context));
    if (isForAgent && isAside(phrase, true)) this.found.asides.push(phrase.value);
    else if (isForAgent && asks === 'prompt') this.found.isAnswer = true;
    else if (isForAgent) this.take(sure(starterIn(phrase, brief)), true);
    else if (isAside(phrase, true)) this.found.asides.push(phrase.value);
    else {
      this.found.isQuestion = true;
      // “Benefits Buddy?” may be an answer that is offered.
      const isOffered =
        !hasQuestionForm(phrase) && !isStatement(clause.body) && !isAboutProduct(phrase, this.context);
      const offered = isOffered ? readContent(clause, phrase, this.context, false) : undefined;
      if (offered?.isSure) this.take(unsure(...offered.choices), true);
    }
  }

  private clause(clause: Clause, part: Phrase, isListed: boolean, lead: Clause | undefined): void {
    const { found, context } = this;
    if (this.redirects(part)) return;
    const last = this.commands.at(-1);
    if (
      last?.action === 'add_boundary' &&
      last.kind === 'refuse' &&
      !last.note &&
      isStatement(clause.whole) &&
      !clause.whole.has(OWN) &&
      !readEdit(clause, part, context)
    ) {
      last.note = clause.whole.value;
      return;
    }
    if (!isListed && isAside(part, false)) {
      if (context.asks !== 'text') found.asides.push(part.value);
      else found.isAnswer = true;
      return;
    }
    if (
      asksForNoChange(clause, context) &&
      !(clause.body.startsWith(KEEP) && clause.body.length > 3 && readEdit(clause, part, context))
    ) {
      this.isHeldBack = true;
      return;
    }
    if (clause.isNotAll) {
      const more = clause.body.split(BUT_ALSO)?.after;
      if (more)
        this.take(
          sure(
            taskNamed(startsWithVerb(more) ? more.value : `${clause.body.slice(0, 1).value} ${more.value}`),
          ),
        );
      return;
    }
    const edit =
      (lead && this.unlikeLead(lead, part)) ??
      readEdit(clause, part, context) ??
      (lead && this.likeLead(lead, clause));
    // “Remove it, we do not need that” gives a reason.
    const isReason = found.meanings.length > 0 && (edit?.problem !== undefined || edit?.isAboutLast === true);
    if (
      edit &&
      found.meanings.length > 0 &&
      clause.actor === 'agent' &&
      clause.body.slice(1).isOnly(BACKWARD)
    )
      return;
    if (edit && isReason && (isStatement(clause.whole) || last?.action === 'remove')) return;
    // Where a step takes any words, only those that point at the draft are an edit.
    const isEdit =
      edit !== undefined &&
      (!takes(context) ||
        (edit.isSure &&
          edit.choices[0]?.every(
            ({ action }) =>
              /^(?:remove|change_|set_(?:name|tone)|avoid_site|add_test)/.test(action) ||
              (clause.whole.first?.key === 'add' && sectionIn(clause.whole.slice(0, 3)) !== undefined),
          ) === true));
    if (edit && isEdit) {
      found.isOrdered ||=
        !clause.isReport &&
        !(
          clause.actor === 'agent' &&
          /^(?:does|do|will|can|is)$/.test(clause.whole.words[1]?.key ?? '') &&
          clause.isNegated
        );
      this.take(edit);
    } else if (takes(context)) found.isAnswer = true;
    else if (
      lead?.actor === 'agent' &&
      !lead.isNegated &&
      startsWithVerb(clause.whole) &&
      this.commands.at(-1)?.action === 'add_task'
    )
      this.take(sure(...tasksIn(clause.body)));
    else if (!this.content(clause, part, isListed))
      (isStatement(clause.whole) && clause.actor === 'unnamed' ? found.asides : found.unread).push(
        truncate(part.value, 80),
      );
  }

  /** “It may talk about visas but not immigration law” says its verb once, and denies it the second time. */
  private unlikeLead(lead: Clause, part: Phrase): Meaning | undefined {
    const rest = part.skip().after(BUT_NOT);
    if (!rest || lead.isNegated || !startsWithVerb(lead.body)) return undefined;
    const hasPreposition = lead.body.words[1]?.tag === 'ADP' && rest.first?.tag !== 'ADP';
    // What it may talk about is no task.
    if (hasPreposition && this.commands.at(-1)?.action === 'add_task') this.found.meanings.pop();
    const body = lead.body.slice(0, hasPreposition ? 2 : 1).plus(rest.trimmed());
    return readEdit(
      { ...lead, actor: 'agent', whole: body, body, isNegated: true, isOnly: false },
      body,
      this.context,
    );
  }

  /** “Change the name to A and the audience to B” says its verb once. */
  private likeLead(lead: Clause, { whole }: Clause): Meaning | undefined {
    const joined = lead.body.slice(0, 1).plus(whole);
    const isElided =
      lead.actor !== 'agent' &&
      whole.first?.tag !== 'VERB' &&
      !isStatement(whole) &&
      this.commands.length > 0;
    return isElided && lead.body.startsWith(SHARED_VERB)
      ? readEdit(parseClause(joined, ''), joined, this.context)
      : undefined;
  }

  private content(clause: Clause, part: Phrase, isListed: boolean): boolean {
    const last = this.commands.at(-1);
    const meaning = readContent(clause, part, this.context, isListed);
    // Beside something that was understood, doubtful words are a comment on it.
    if (!meaning || (last && (!meaning.isSure || (!isListed && clause.body.slice(1).isOnly(BACKWARD)))))
      return false;
    const [next] = meaning.choices[0] ?? [];
    // After an edit, only an order or a listed line is more content.
    const isComment =
      last &&
      !isListed &&
      !startsWithVerb(clause.body) &&
      !hasQuestionForm(part) &&
      next?.action !== 'set_description' &&
      (this.found.isOrdered || next?.action.startsWith('set_'));
    if (isComment) return false;
    if (last?.action === 'set_description' && meaning.choices[0]?.[0]?.action === 'set_description')
      last.text = `${last.text.replace(/(?<![.!])$/, '.')} ${part.text}`;
    else if (
      meaning.choices[0]?.[0]?.action === 'set_description' &&
      last?.action === 'set_name' &&
      part.length < 5
    )
      return false;
    else if (
      last?.action !== 'add_starter' ||
      hasQuestionForm(part) ||
      isListed ||
      startsWithVerb(clause.body)
    )
      this.take(
        meaning,
        true,
        !isListed &&
          ['tasks', 'rules'].includes(this.context.asks) &&
          clause.actor === 'unnamed' &&
          !startsWithVerb(clause.body),
      );
    else return false;
    return true;
  }

  /** “Send them to HR” belongs to the boundary before it, in this message or in the draft. */
  private redirects(part: Phrase): boolean {
    const note = redirectIn(part);
    if (note === undefined) return false;
    const latest = this.found.meanings.at(-1)?.choices[0];
    if (latest) return attachRedirect(latest, note);
    const { asks, brief } = this.context;
    const { topic, redirect } = brief.boundaries.decline.at(-1) ?? {};
    if (asks !== 'boundaries' || topic === undefined || readEdit(parseClause(part, ''), part, this.context))
      return false;
    this.take({
      choices: [[{ action: 'change_item', list: 'decline', name: topic, note }]],
      isSure: isBlank(redirect),
      isFinal: true,
    });
    return true;
  }

  private take(meaning: Meaning, isContent = false, isLeadIn = false): void {
    this.found.isFinal ||= meaning.isFinal === true;
    if (meaning.problem !== undefined) this.found.problems.push(meaning.problem);
    if (meaning.choices.length === 0) return;
    // What led up to an order, such as “nobody reads the blog”, was its reason and no answer.
    const { meanings } = this.found;
    if (!isContent && meaning.isSure)
      meanings.splice(0, meanings.length, ...meanings.filter((each) => !this.doubted.has(each)));
    if (isContent && (!meaning.isSure || isLeadIn)) this.doubted.add(meaning);
    if (meaning.isSure) this.said = undefined;
    meanings.push(meaning);
    this.found.isContent ||= isContent;
    const agent = { ...this.context.brief.agent };
    for (const command of meaning.isSure ? (meaning.choices[0] ?? []) : []) {
      if (command.action === 'add_starter')
        agent.conversationStarters = [...agent.conversationStarters, command];
      else if (command.action in FIELDS && 'text' in command)
        agent[FIELDS[command.action as keyof typeof FIELDS]] = command.text ?? '';
    }
    const asks =
      this.context.asks === 'name' && !isBlank(agent.name) && isBlank(agent.description)
        ? 'description'
        : this.context.asks;
    this.context = { ...this.context, asks, brief: { ...this.context.brief, agent } };
  }
}

export function readSentences(sentences: readonly Sentence[], context: Context): Findings {
  const reader = new Reader(context);
  const isList = new Set(sentences.map(({ line }) => line)).size > 2;
  for (const [at, sentence] of sentences.entries()) {
    const { phrase, line, isListed } = sentence;
    const leadsIn =
      !isListed &&
      (sentences[at + 1]?.line ?? 0) > line &&
      (phrase.text.endsWith(':') || (phrase.has(INTRODUCTION) && sentences[at + 1]?.isListed === true));
    if (!leadsIn) reader.sentence(sentence, isList && !isStatement(phrase));
  }
  const { found, isHeldBack } = reader;
  const isNothingElse = found.meanings.length + found.unread.length === 0 && !found.isQuestion;
  return { ...found, isFinal: found.isFinal || (isHeldBack && isNothingElse) };
}
