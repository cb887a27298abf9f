import assert from 'node:assert/strict';
import fc from 'fast-check';
import { corpus, DRAFTS, score, situationOf } from '../../bench/messages/score.js';
import { findLinks } from '../../src/authoring/links/message.js';
import { answerToChoice } from '../../src/understanding/choice.js';
import { readMessage } from '../../src/understanding/read.js';
import { awkwardText, RUNS } from '../support/property.js';

function read(place, text) {
  const [draft, step] = place.split('/');
  return readMessage(text, findLinks(text), situationOf({ draft, step }));
}

const written = (commands) => commands.map((command) => Object.values(command).join('|')).join(' + ');

/** The commands of a sure change, `?` and the first choice of an unsure one, or else the reading's kind. */
function told({ kind, commands, choices, move }) {
  if (commands) return written(commands) + (move ? ` then ${move}` : '');
  return choices?.length > 0 ? `? ${written(choices[0])}` : (move ?? kind);
}

const CASES = {
  'takes content out of its wrapping': [
    ['early/tasks', 'it should also explain sick pay', 'add_task|Explain sick pay'],
    ['early/tasks', 'maybe something about travel?', 'add_task|Travel'],
    [
      'early/tasks',
      'Book rooms, order supplies and report faults',
      'add_task|Book rooms + add_task|Order supplies + add_task|Report faults',
    ],
    [
      'early/tasks',
      'reset password, vpn setup, printer issues',
      'add_task|Reset password + add_task|Vpn setup + add_task|Printer issues',
    ],
    ['early/tasks', 'Order laptops (later)', 'add_task|Order laptops|later'],
    ['blank/purpose', "let's call it Fleet Helper", 'set_name|Fleet Helper'],
    ['blank/purpose', 'Good Question Bot', 'set_name|Good Question Bot'],
    ['described/purpose', 'mostly new graduates I think', 'set_users|New graduates'],
    ['early/starters', 'Can I claim a taxi?', 'add_starter|Can I claim a taxi|Can I claim a taxi?'],
  ],
  'lets a task begin with any verb': [
    'Cancel a booking',
    'Delete old records',
    'Remove a user from a list',
    'Submit an expense claim',
    'Make it easier to book a desk',
    'Add a visitor to the list',
  ].map((task) => ['hr/tasks', task, `add_task|${task}`]),
  'never does the opposite of a negation': [
    ['hr/knowledge', 'Never use reddit.com', 'avoid_site|https://reddit.com'],
    ['hr/directives', 'Do not show sources', 'remove|rules|sources'],
    ['early/review', 'Do not show sources', 'add_rule|custom|Do not show sources.'],
    ['early/review', 'never answer without citing a source', 'add_rule|sources'],
    ['early/boundaries', 'Only answer HR questions', 'add_scope|HR questions'],
    [
      'early/knowledge',
      "Don't forget https://example.com/faq",
      'add_source|example.com/faq|https://example.com/faq',
    ],
  ],
  'leaves alone what it is told to leave alone': [
    ...[
      "don't remove the parking task",
      'do not delete the second one',
      "don't send it yet",
      "don't change anything",
      "Don't worry about it",
      'keep the parking task',
    ].map((text) => ['facilities/tasks', text, 'remark']),
    ['early/review', "it doesn't have to greet people", 'unclear'],
    [
      'early/review',
      "it shouldn't just explain expenses, it should also explain budgets",
      'add_task|Explain budgets',
    ],
    ['early/review', 'it should not only explain expenses but also budgets', 'add_task|Explain budgets'],
    [
      'early/boundaries',
      'it can talk about visas but not immigration law',
      'add_boundary|decline|immigration law',
    ],
  ],
  'makes no ban of a denied one, and no task of a forbidden one': [
    ['hr/boundaries', "don't decline salary questions", 'remove|decline|Salary negotiations'],
    ['hr/boundaries', 'salary negotiations are not off limits', 'remove|decline|Salary negotiations'],
    ['hr/boundaries', "It's ok to discuss holidays", 'unclear'],
    ['hr/knowledge', 'do not block https://example.com', 'unclear'],
    ['early/tasks', 'no need to explain overtime', 'unclear'],
    ['early/tasks', 'Tell users not to share passwords', 'add_task|Tell users not to share passwords'],
    ['early/tasks', 'Things it must not do:\n- give legal advice', 'add_boundary|decline|legal advice'],
    ['early/knowledge', 'Do not use these:\nhttps://a.example.com', 'avoid_site|https://a.example.com'],
    ['early/boundaries', 'NOT this one: https://a.example.com', '? avoid_site|https://a.example.com'],
    ['hr/review', 'expense claims is not for later', 'change_task|Guide people through expense claims|now'],
    ...['boundaries', 'knowledge', 'tasks'].map((step) => [
      `early/${step}`,
      'Do not show sources',
      'add_rule|custom|Do not show sources.',
    ]),
    ['early/boundaries', "it mustn't make things up", 'add_rule|custom|Never make things up.'],
  ],
  'sends nothing that is held back': [
    'I am not ready to send it for approval',
    'Before I send it for approval I want to check with Sam',
    "don't change the name",
    "don't make it friendlier",
    "I wouldn't remove expenses",
  ].map((text) => ['hr/review', text, 'remark']),
  'does not take one kind of thing for another': [
    ...[
      'remove the first topic',
      'delete the first test',
      'add a topic for lost badges',
      'delete everything',
      'swap 1 and 2',
      'move the last one to the top',
    ].map((text) => ['hr/review', text, 'unclear']),
    ['hr/review', 'add a test: Where do I park?', 'add_test|Where do I park?'],
    [
      'hr/review',
      "it's for answering questions about leave",
      'set_description|Answering questions about leave',
    ],
    ['hr/review', 'call it Trip Mate', 'set_name|Trip Mate'],
    ['blank/purpose', "let's go with Leave Buddy I guess", 'set_name|Leave Buddy'],
    ['early/starters', 'I forgot my password', 'add_starter|I forgot my password|I forgot my password'],
    ['early/tasks', 'Later on, it should book holidays', 'add_task|Book holidays|later'],
    ['hr/tasks', 'change vpn setup to Set up the VPN on a Mac', 'unclear'],
    ['early/tasks', 'asdfghjkl', 'unclear'],
    ['early/knowledge', 'the travel policy in SharePoint', 'unclear'],
  ],
  'takes second thoughts': [
    ['it/tasks', 'I meant scanners, not printers', 'change_task|Set up printers|Set up scanners'],
    ['it/knowledge', 'that one is for outages', 'change_item|sources|Service Status|Outages'],
    ['it/tasks', 'no wait, put it back', 'restore'],
  ],
  'finds what is pointed at': [
    ['hr/tasks', 'remove the second one', 'remove|tasks|Answer questions about health benefits'],
    ['hr/review', 'drop that last link', 'remove|sources|Employee Handbook'],
    ['hr/review', 'get rid of the bit about expenses', 'remove|tasks|Guide people through expense claims'],
    ['sales/knowledge', 'nobody reads the blog, delete it', 'remove|sources|Fabrikam Blog'],
    ['it/review', 'the printer task can wait', 'change_task|Set up printers|later'],
    [
      'hr/tasks',
      'change "annual leave" to "holiday" in the first task',
      'change_task|Explain the annual leave policy|Explain the holiday policy',
    ],
  ],
  'takes several edits at any step': [
    [
      'it/starters',
      'call it Tech Pal and remove the last task',
      'set_name|Tech Pal + remove|tasks|Explain how to request software',
    ],
    [
      'early/tasks',
      "don't give tax advice, send them to the tax team",
      'add_boundary|decline|tax advice|The tax team',
    ],
    ['early/tasks', "Book rooms. That's all", 'add_task|Book rooms then next'],
  ],
  'asks before it clears a list or picks among several': [
    [
      'early/tasks',
      'remove both tasks',
      '? remove|tasks|Explain the expense policy + remove|tasks|Check the status of an invoice',
    ],
    ['hr/review', 'remove the leave task', '? remove|tasks|Explain the annual leave policy'],
  ],
  'knows commands, questions, symptoms and remarks': [
    ['early/tasks', "that's everything", 'next'],
    ['early/review', 'send it off', 'submit'],
    ['own/instructions', 'Looks good', 'remark'],
    ['early/tasks', 'can it read PDFs', 'question'],
    ['early/starters', 'How many should I add?', 'question'],
    ['hr/review', 'it keeps making things up', 'symptom'],
    ['early/tasks', 'Vielen Dank!', 'remark'],
  ],
};

describe('the reading of a message', () => {
  for (const [title, cases] of Object.entries(CASES))
    it(title, () => {
      assert.deepEqual(
        cases.map(([place, text]) => [place, text, told(read(place, text))]),
        cases,
      );
    });

  it('understands a sample of the tuning messages, and spoils almost none', () => {
    const outcomes = corpus('tuning.jsonl').flatMap((message, at) =>
      at % 12 === 0 ? score(message).outcome : [],
    );
    const share = (outcome) => outcomes.filter((each) => each === outcome).length / outcomes.length;
    assert.ok(share('understood') > 0.92, `${share('understood')} understood`);
    assert.ok(share('spoiled') < 0.015, `${share('spoiled')} spoiled`);
  });

  const STEPS = [
    'purpose',
    'tasks',
    'knowledge',
    'boundaries',
    'starters',
    'review',
    'instructions',
    'directives',
  ];
  const places = fc
    .tuple(fc.constantFrom('blank', ...Object.keys(DRAFTS)), fc.constantFrom(...STEPS))
    .map((place) => place.join('/'));
  const oneOf = (...texts) => fc.constantFrom(...texts);
  const joined = (...parts) => fc.tuple(...parts).map((words) => words.join(''));

  it('lets no question or remark change a draft', () => {
    const thing = oneOf(
      'a boundary',
      'this step',
      'the last task',
      'my draft',
      'a starter',
      'the sources',
      'the agent',
    );
    const question = joined(
      oneOf('', 'hmm, ', 'Sorry, ', 'quick question: ', 'ok but '),
      oneOf(
        'what is ',
        'How do I change ',
        'who can see ',
        'do I need ',
        'Why would I remove ',
        'what happens if I delete ',
        "I don't understand ",
      ),
      thing,
      oneOf('?', '', '??', ' please?'),
    );
    const remark = joined(
      oneOf('', 'oh ', 'Wow, ', 'ok ', 'haha '),
      oneOf(
        'thanks',
        'Looks good',
        'that was quick',
        'one sec',
        'merci beaucoup',
        'sorry, wrong chat',
        'nice one',
        'I need to check with my manager',
        'this is harder than I thought',
        '👍',
      ),
      oneOf('', '!', '.', ' :)', ', thank you'),
    );
    fc.assert(
      fc.property(places, fc.oneof(question, remark), (place, text) => {
        assert.equal(read(place, text).commands, undefined);
      }),
      { ...RUNS, numRuns: 400 },
    );
  });

  it('reads any text without failing, and writes no word of its own into a task', () => {
    fc.assert(
      fc.property(places, awkwardText, (place, text) => {
        for (const { action, name } of read(place, text).commands ?? [])
          if (action === 'add_task')
            assert.ok(text.replace(/\s+/g, ' ').toLowerCase().includes(name.toLowerCase()), name);
      }),
      RUNS,
    );
  });

  it('refuses a very long message unread', () => {
    assert.match(read('hr/tasks', 'remove it and '.repeat(7000)).notes[0], /over the 8,000 characters/);
  });

  it('takes an answer to a choice', () => {
    const answers = [
      'yes please',
      'the second one',
      '3',
      'no',
      'neither of those',
      'not the first',
      'yes?',
      'add a task',
    ];
    assert.deepEqual(answers.map(answerToChoice), [0, 1, 2, 'none', 'none', 'none', undefined, undefined]);
  });
});
