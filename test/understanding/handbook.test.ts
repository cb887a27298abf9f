import assert from 'node:assert/strict';
import fc from 'fast-check';
import { HELP_TOPICS } from '../../src/bot/flows/home/help-topics.js';
import { STEPS } from '../../src/bot/steps.js';
import { ALL_RULES } from '../../src/engine/registry.js';
import { ALL_TARGETS } from '../../src/targets/index.js';
import { ENTRIES, entryOf } from '../../src/understanding/handbook/entries/index.js';
import { worded } from '../../src/understanding/handbook/entry.js';
import { handbookScore, lookUp } from '../../src/understanding/handbook/index.js';
import { likeliestSymptom, symptomOf } from '../../src/understanding/symptoms.js';
import { DIAGNOSES } from '../../src/understanding/symptoms/diagnoses.js';
import { awkwardText, RUNS } from '../support/property.js';
import { questionsOf, reportsOf } from './labelled.js';

const ruleOf = (id) => ALL_RULES.find((rule) => rule.id === id) ?? assert.fail(`no rule ${id}`);

const factsOf = (target, targets = ALL_TARGETS) => ({
  target,
  targets,
  why: (id) => ruleOf(id).why,
  waits: { reminder: '2 days', expiry: '14 days' },
  hasModel: false,
});

const shareOf = (items, holds) => items.filter(holds).length / items.length;

describe('the handbook', () => {
  it('names only rules, steps and entries that exist, and words every answer briefly', () => {
    const diagnoses = Object.values(DIAGNOSES);
    assert.equal(new Set(ENTRIES.map(({ id }) => id)).size, ENTRIES.length);
    for (const step of [...ENTRIES, ...diagnoses].flatMap(({ steps = [] }) => steps))
      assert.ok(
        STEPS.all.some(({ id }) => id === step),
        step,
      );
    for (const { rules } of diagnoses) if (rules !== 'all') rules.forEach(ruleOf);
    for (const id of HELP_TOPICS.flatMap(({ entries }) => entries)) assert.ok(entryOf(id), id);
    for (const { id, steps, opens } of ENTRIES) assert.ok(steps ?? opens, `${id} leads nowhere`);
    for (const target of ALL_TARGETS)
      for (const wording of [
        ...ENTRIES.map(({ answer }) => answer),
        ...diagnoses.map(({ cause }) => cause),
      ]) {
        const text = worded(wording, factsOf(target));
        assert.ok(text.length <= 420 && !/undefined|NaN/.test(text), text);
      }
  });

  it('quotes the targets’ own limits', () => {
    const [first, second] = ALL_TARGETS;
    const changed = { ...first, limits: { ...first.limits, starters: 77 } };
    assert.match(
      worded(entryOf('starter-count').answer, factsOf(changed, [changed, second])),
      /77 in Microsoft 365 Copilot and 10 in Copilot Studio/,
    );
  });

  it('finds every entry by its title', () => {
    const lost = ENTRIES.filter((entry) => lookUp(entry.title, undefined).answer !== entry);
    assert.deepEqual(
      lost.map(({ id }) => id),
      [],
    );
  });

  it('reads a bare question by the open step', () => {
    const answers = (step) =>
      ['what goes here?', 'like what?', 'can I skip this?'].map((text) => lookUp(text, step).answer?.id);
    for (const step of ['purpose', 'tasks', 'knowledge', 'boundaries', 'starters'])
      assert.deepEqual(answers(step), [step, `${step}-example`, `${step}-optional`]);
  });

  it('answers the questions that it was tuned on, and tells them from a maker’s starters', () => {
    const all = questionsOf();
    const ours = all.filter(({ wanted }) => wanted[0] !== 'none');
    const others = all.filter(({ wanted }) => wanted[0] === 'none');
    const isClaimed = ({ text, step }) => handbookScore(text, step) >= 0.5;
    assert.ok(shareOf(ours, ({ isRight }) => isRight) >= 0.95);
    assert.ok(
      shareOf(
        ours.filter(({ step }) => step === 'starters'),
        isClaimed,
      ) >= 0.85,
    );
    assert.ok(shareOf(ours, ({ isRight, isSure }) => isSure && !isRight) <= 0.01);
    assert.ok(shareOf(others, isClaimed) <= 0.05);
  });

  it('doubts an answer where another entry fits as well, and offers that one', () => {
    const { answer, isSure, others } = lookUp('how many can I add?', undefined);
    assert.ok(answer && !isSure && others.length > 0);
    assert.equal(lookUp('how many can I add?', 'starters').answer?.id, 'starter-count');
  });

  it('takes any text', () => {
    fc.assert(
      fc.property(awkwardText, (text) => {
        const score = handbookScore(`${text} constructor`, 'tasks');
        assert.ok(score >= 0 && score <= 1);
        assert.equal(symptomOf(text), undefined);
      }),
      RUNS,
    );
  });
});

describe('a symptom', () => {
  it('is never read into a task, a boundary, a rule or a starter', () => {
    assert.deepEqual(
      reportsOf().filter(({ wanted, got }) => wanted === 'none' && got !== 'none'),
      [],
    );
  });

  it('is told by its words alone, once the text is known to be one', () => {
    const reports = {
      'ask in chat and you get references, ask for an email and they are gone': 'citations-lapse',
      'published but nobody can find it in Teams': 'not-listed',
      'one of the crew got shown a document she is not supposed to see': 'overshares',
      'something is off': 'not-working',
    };
    assert.deepEqual(Object.keys(reports).map(likeliestSymptom), Object.values(reports));
  });

  it('is known by its kind', () => {
    const reports = reportsOf().filter(({ wanted }) => wanted !== 'none');
    assert.ok(shareOf(reports, ({ wanted, got }) => wanted === got) >= 0.97);
    assert.deepEqual(
      new Set(reports.map(({ got }) => got).filter((got) => got !== 'none')),
      new Set(Object.keys(DIAGNOSES)),
    );
  });
});
