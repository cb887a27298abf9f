// The words that people use for each move.
import { SECTION_WORDS } from '../edits/parts.js';
import { type Terms, terms } from '../english/terms.js';
import type { Move } from '../reading.js';

interface Cue {
  move: Move;
  cue: Terms;
  /** Words that may stand beside the cue. */
  beside: Terms[];
}

/** The first that fits wins. */
export const CUES: Cue[] = [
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
      'new|another|different|second|fresh|one_more agent|bot|assistant|copilot|chatbot, start|create|make|build a? new|another one, start over|again|afresh|fresh|from_scratch, from scratch, make|create|build an|a agent|bot|copilot|chatbot|assistant',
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
      ...Object.values(SECTION_WORDS),
    ],
  },
];
