// Commands in people's own words. A clause is one when it has the command's cue, and no word that says anything more.
import { SECTION_WORDS, SECTIONS, FIELD_WORDS } from './edits/parts.js';
import { positionsIn } from './edits/positions.js';
import type { Phrase } from './english/phrase.js';
import { type Terms, terms } from './english/terms.js';
import { CLOSERS, COURTESIES, isStalling, OPENERS, PRAISE } from './grammar/chat.js';
import { hasQuestionForm } from './grammar/questions.js';
import type { Move, OpenQuestion } from './reading.js';

const EMPTY_WORDS = terms(
  `i, me, my, we, us, our, you, it, this, that, these, those, them, the, a, an, is, are, am, be, have, has, do, does, did, can, could, would, will, shall, should, let, to, for, of, on, in, at,
  with, from, up, now, here, there, all, one, step, steps, page, card, screen, part, bit, section, question, stage, thing, things, go, going, get, take, bring, show, see, open, give, want, like, need,
  ready, time, again, ahead, over, straight, quickly, quick, really, right, moment, today, already, happy, think, look, jump, head, move, what, got, so far, just, way, as, yet, agent, bot, draft, may, about, pretty much, hop, directly, a sec|second, kindly, same, created|made by me, entered, display, goto, wish, a bit`,
);
const SECTION_TERMS = Object.values(SECTION_WORDS);

interface Cue {
  move: Move;
  cue: Terms;
  /** Words that may stand beside the cue. */
  beside?: Terms[];
}

/** The first that fits wins. */
const CUES: Cue[] = [
  {
    move: 'redo',
    cue: terms('redo, re-do, re do, un-undo, reapply, undo the|that|my undo'),
    beside: [terms('change, edit, last, undid, undone, was, before, after all, better')],
  },
  {
    move: 'restore',
    cue: terms('put|bring it|that|them back, restore it|that'),
    beside: [terms('after all, better')],
  },
  {
    move: 'undo',
    cue: terms(
      'undo, annul, revert, reverse, cancel the|my last, ctrl and|-? z, ctrl-z, take|change|set it|that|this back, take back, roll it|that? back, scratch|cancel|scrap|strike|forget that, back to how|what, put it back how|as|the_way, did not mean, not what i meant|wanted|said|asked_for',
    ),
    beside: [
      terms(
        'last, latest, most recent, amendment, modification, make, previous, two, three, four, five, 2, 3, 4, 5, twice, times, edits, change, changes, edit, action, was, were, before, mistake, said, typed, made, added, removed, add, remove, delete, removal, not',
      ),
    ],
  },
  {
    move: 'fix-all',
    cue: terms(
      'fix|mend|sort|resolve|correct|repair|apply|autofix out? all|everything|them|those|these|whatever|what|the',
    ),
    beside: [
      terms(
        'whole lot, flagged, problems, issues, warnings, errors, findings, fixes, safe, safely, found, out, automatically, yourself, suggested',
      ),
    ],
  },
  {
    move: 'submit',
    cue: terms(
      'submit, submission, ship it, send it|this|that|her? off|in|over|up|out|through, send it|this, send|forward it|this? for|to, hand it in, fire it off, off it goes, request|ask_for|get|seek|for my|the|manager|an? approval|sign-off|sign_off|signoff, approved, signed off',
    ),
    beside: [
      terms(
        'manager, boss, approver, approvers, approval, review, sign-off, sign off, request, make, approve, send, ask, put, off, done, finished, by',
      ),
    ],
  },
  {
    move: 'new',
    cue: terms(
      'new|another|different|second|fresh|one_more agent|bot|one|assistant|copilot|chatbot, start over|again|afresh|fresh|from_scratch, from scratch, make|create|build an|a agent|bot|copilot|chatbot|assistant',
    ),
    beside: [terms('start, make, create, build, begin, set, brand, completely, instead, try, help')],
  },
  {
    move: 'templates',
    cue: terms('template, templates, ready-made, prebuilt, pre-built, example|sample agents|agent'),
    beside: [
      terms(
        'gallery, start, use, pick, choose, list, browse, any, some, available, instead, which, ones, rather',
      ),
    ],
  },
  {
    move: 'import',
    cue: terms(
      'import, existing agent|bot|one, upload my|an|our agent|bot|package, already have an|a agent|bot, bring in|my|an|our',
    ),
    beside: [
      terms(
        'existing, own, old, check, review, upload, load, built, made, elsewhere, zip, package, copilot studio, file',
      ),
    ],
  },
  {
    move: 'my-agents',
    cue: terms('agents, bots, drafts'),
    beside: [
      terms('list, already, other, which, made, built, created, own, existing, where, saved, previous'),
    ],
  },
  {
    move: 'status',
    cue: terms(
      'status, progress, been approved|reviewed, approved it? yet, where is|are my|the|we request|approval, any news|update|updates',
    ),
    beside: [terms('check, submission, current, request, approval, where, manager, how')],
  },
  {
    move: 'menu',
    cue: terms('menu, home, exit, quit, start screen|page, get me out, close the? wizard, leave the wizard'),
    beside: [terms('main, start, back, return, out')],
  },
  {
    move: 'help',
    cue: terms('help, stuck, lost, what can you|i do|type|say, commands, options, instructions for you'),
    beside: [terms('some, completely, totally, list, available, little, bit')],
  },
  {
    move: 'review',
    cue: terms(
      'review, summary, overview, preview, recap, whole thing, what i|we have got?, show me|us? everything|the_lot|draft|the_draft|my_draft, see everything|it_all, the end, wrap it? up, finish up|off',
    ),
    beside: [
      terms(
        'in one place, back, skip, before we go on|further, final, check, rest, everything, return, whole, done, full',
      ),
    ],
  },
  {
    move: 'back',
    cue: terms(
      'back, previous, prev, step|page|one before, backward, return|go me? one screen|step|page, last step|page|screen|question|card, backwards',
    ),
    beside: [terms('return, was, earlier, before')],
  },
  {
    move: 'next',
    cue: terms(
      `next, continue, proceed, move|moving|carry|go|crack|press|push on|along|forward|ahead|further, keep going|moving, onward, onwards, skip, skipping, pass, done, finished, is finish, complete,
      that|this is pretty_much|about|basically|probably|really? all|it|everything|enough|plenty|the_lot, that|this will|would|should do, that|this should|will be all|it|enough|everything, that about? covers|does it|everything, enough, all set,
      nothing, none, no more|others|other|further|need, not now|yet|needed|applicable|really|required|necessary|at_the_moment|for_now, n/a, na, leave it|this|that|them? step|one? blank|empty|as_is|as_it_is, later, can not think of, do not have|need|want any|anything|one, out of ideas, what is next`,
    ),
    beside: [
      terms(
        'springs, it needs, else, more, further, point, following, add, adding, any, anything, other, others, no, come back, fill, leave, comes, come, mind, say, put, needed, required, necessary, sort, out, deal, covered, special, particular, specific, change, not, use',
      ),
      ...SECTION_TERMS,
    ],
  },
];

const NEGATION = terms('not, never');
const NO = terms('no');
const GO_TO = terms(
  'go, take, show, open, jump, back, return, edit, change, see, look, work, do, move, switch, skip, add, set, update, bring, get, check, revisit, fix, review, hop, modify, goto, display',
);
const GOING = terms(
  'back, return, edit, modify, display, for every answer, change, work, switch, skip, add, set, update, some, more, another, check, revisit, list, fix, review, settings, few',
);
const STEPS: [step: string, words: Terms][] = [
  ...SECTIONS.map((section): [string, Terms] => [
    { sources: 'knowledge', rules: 'directives' }[section as string] ?? section,
    SECTION_WORDS[section],
  ]),
  ['purpose', terms('beginning, start, first step|page|question')],
  ...(['set_name', 'set_description', 'set_users'] as const).map((field): [string, Terms] => [
    'purpose',
    FIELD_WORDS[field],
  ]),
  ['instructions', FIELD_WORDS.set_tone],
  ['instructions', terms('how should it answer, how it answers')],
  ['boundaries', terms('what it should? stay|stays away from')],
  ['target', terms('copilot? studio, target, microsoft 365 copilot, declarative')],
  ['web-search', terms('web search')],
];
const AROUND = [EMPTY_WORDS, OPENERS, CLOSERS, COURTESIES, PRAISE];

/** Whether a negation stands outside the cue, as in “do not submit yet”. */
const isDenied = (phrase: Phrase, cue: Terms): boolean => phrase.split(cue)?.before.has(NEGATION) ?? false;

export function moveIn(phrase: Phrase, asks: OpenQuestion): Move | undefined {
  if (isStalling(phrase) || phrase.length > 16 || phrase.hasKind('link') || phrase.hasKind('quotation'))
    return undefined;
  const [step] =
    STEPS.find(
      ([, words]) =>
        phrase.has(words) &&
        phrase.has(GO_TO) &&
        phrase.isOnly(words, GOING, ...AROUND) &&
        !phrase.has(NEGATION),
    ) ?? [];
  const isSkipped = /\bskip(?! (?:ahead |straight )?to)|\bno\b/i.test(phrase.text);
  if (step && !isSkipped && !phrase.has(START_OVER)) return `step:${step}`;
  const found = CUES.find(
    ({ cue, beside = [] }) =>
      phrase.has(cue) && phrase.isOnly(cue, ...beside, ...AROUND) && !isDenied(phrase, cue),
  );
  if (found) return found.move;
  // “I want to make an agent for the warehouse” says too little for a proposal.
  if (asks === 'none' && phrase.has(MAKING_ONE) && !phrase.has(NEGATION) && !hasQuestionForm(phrase))
    return 'new';
  // “No boundaries” and “no starters, thanks” pass over the step that asks for them.
  const section = SECTIONS.find((each) => each === asks);
  const isDeclined =
    section && phrase.has(SECTION_WORDS[section]) && (phrase.has(NO) || phrase.has(NEGATION));
  return isDeclined && phrase.isOnly(SECTION_WORDS[section], UNWANTED, ...AROUND) ? 'next' : undefined;
}

const MAKING_ONE = terms('make|create|build|want|need a|an|another? new? agent|bot|chatbot|assistant');
const START_OVER = terms('start over|again|from|a|new|another|with');
const UNWANTED = terms('no, not, any, needed, required, necessary, more, other, add');

const ACCEPT = terms(
  'use, take, adopt, accept, keep, add, go with|for, pick, choose, like, love, fine, work, works, will do, yes, good, great, include, put',
);
const SUGGESTED = terms(
  'suggestion, suggestions, suggested, proposed, proposals, ideas, yours, defaults, recommended, you suggested|suggest|proposed|came_up_with|gave|wrote|have',
);
const THEM = terms('those, these, them, all, both, ones, lot');
const PICKING = terms(
  'first, second, third, fourth, fifth, sixth, last, top, two, three, four, only, number, your, whatever, they, look, looks, sound, are, in, 1, 2, 3, 4, 5, 6, 1st, 2nd, 3rd',
);

/** The positions of the suggestions that are accepted. None means all of them. */
export function acceptedIn(phrase: Phrase): number[] | undefined {
  const positions = positionsIn(phrase);
  const pointsAtThem = phrase.has(SUGGESTED) || phrase.has(THEM) || positions.length > 0;
  const isAccepted =
    !phrase.has(BUT) &&
    phrase.has(ACCEPT) &&
    pointsAtThem &&
    !phrase.has(NEGATION) &&
    !phrase.has(THAT_IS_ALL);
  if (!isAccepted || !phrase.isOnly(ACCEPT, SUGGESTED, THEM, PICKING, SECTION_WORDS.starters, ...AROUND))
    return undefined;
  return phrase.has(ALL) ? [] : positions;
}

const BUT = terms('delete, remove, drop');
const ALL = terms('all, both');
const THAT_IS_ALL = terms('that is all, all good|done|set|fine');

/** The step that a phrase names, whatever else it says. */
export function stepIn(phrase: Phrase): Move | undefined {
  const [step] = STEPS.find(([, words]) => phrase.has(words)) ?? [];
  return step === undefined ? undefined : `step:${step}`;
}
