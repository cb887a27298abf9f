import assert from 'node:assert/strict';
import { statusOf } from '../../src/checks/findings.js';
import { resolveAgent } from '../../src/engine/resolve.js';
import { checkBrief, reviewAgent } from '../../src/engine/review.js';
import { only, soundBrief } from '../support/briefs.js';

describe('waivers', () => {
  const rule = 'address-in-instructions';
  const instructions = 'Desk booking is at https://contoso.com/a and https://contoso.com/b.';
  const check = (waivers) => checkBrief(soundBrief({ instructions, waivers }));
  const severities = (waivers) => check(waivers).map(({ severity }) => severity);

  it('turn a rule’s warnings into notices that carry the reason', () => {
    const findings = check([{ rule, reason: 'Permanent links' }]);
    assert.deepEqual(
      findings.map(({ waiver }) => waiver),
      ['Permanent links', 'Permanent links'],
    );
    assert.equal(statusOf(findings), 'pass');
  });

  it('cover one finding when they name its message', () => {
    assert.deepEqual(severities([{ rule, message: check([])[0].message, reason: 'Permanent' }]), [
      'warning',
      'info',
    ]);
  });

  it('cover one finding when they name its id, whatever else they say', () => {
    const [first, second] = check([]);
    assert.deepEqual(severities([{ id: first.id, reason: 'Permanent' }]), ['warning', 'info']);
    const waived = check([{ id: first.id, rule, message: second.message, reason: 'Permanent' }]);
    assert.equal(only(waived.filter(({ waiver }) => waiver)).id, first.id);
    assert.deepEqual(severities([{ id: first.id.slice(0, -1), rule, reason: 'Cut' }]), [
      'warning',
      'warning',
    ]);
  });

  it('keep an id of the author’s own, cover what they did without it, and warn of it', () => {
    for (const id of ['W-12', 7, { ticket: 1 }]) {
      const waivers = [{ id, rule, reason: 'Permanent' }];
      assert.deepEqual(soundBrief({ waivers }).waivers[0].id, id);
      assert.deepEqual(
        check(waivers).map((finding) => finding.waiver ?? finding.rule),
        ['waiver-id-invalid', 'Permanent', 'Permanent'],
      );
    }
  });

  it('do not pass from a finding that is gone to one like it', () => {
    const source = (name, url) => ({ knowledge: [{ name, url }] });
    const searching = (fields) => ({ webSearch: { enabled: true, rules: [{ topic: 'travel', ...fields }] } });
    const linking = (path) => ({ instructions: `Desk booking is at https://contoso.com/${path}.` });
    const top = 'https://contoso.sharepoint.com';
    const open = (type) => ({ knowledge: [{ type, everything: true }] });
    for (const [seen, unseen] of [
      [open('sharepoint'), open('teams')],
      [linking('a/b'), linking('a')],
      [linking('a'), linking('a/b')],
      [source('Desks', top), source('SharePoint', top)],
      [source('Desks', top), { knowledge: [{ name: 'Desks', type: 'sharepoint', everything: true }] }],
      [searching({ pattern: 'prioritised' }), searching({ sources: ['contoso.com'] })],
    ]) {
      const { id, rule, message } = only(checkBrief(soundBrief(seen)));
      const waivers = [{ id }, { rule, message }].map((waiver) => ({ ...waiver, reason: 'Seen' }));
      const finding = only(checkBrief(soundBrief({ ...unseen, waivers })));
      assert.deepEqual([finding.rule, finding.severity], [rule, 'warning']);
    }
  });

  it('need a reason and the right rule', () => {
    const waivers = [{ rule }, { rule, reason: ' ' }, { rule: 'tool-unknown', reason: 'Known' }];
    assert.deepEqual(
      check(waivers).map((finding) => `${finding.severity} ${finding.rule}`),
      ['waiver-unclear', 'waiver-unclear', rule, rule].map((id) => `warning ${id}`),
    );
  });

  for (const [name, waiver, message] of [
    [
      'a misspelt rule',
      { rule: 'adress-in-instructions' },
      /does not exist\. Did you mean “address-in-instructions”\?$/,
    ],
    ['a rule like no other', { rule: 'links' }, /does not exist\. Copy the rule’s id/],
    ['no rule', {}, /names no rule and no finding/],
    ['a rule for an app package’s files', { rule: 'package-agent-repeat' }],
    ['a rule of the other target', { rule: 'studio-phrase-shared' }],
  ])
    it(`${message ? 'warn of' : 'accept'} ${name}`, async () => {
      const brief = soundBrief({ waivers: [{ ...waiver, reason: 'Known' }] });
      const { findings } = await reviewAgent(resolveAgent(brief), {});
      assert.deepEqual(
        findings.map((finding) => [finding.rule, finding.path]),
        message ? [['waiver-rule-unknown', 'waivers[0].rule']] : [],
      );
      if (message) assert.match(findings[0].message, message);
    });

  it('say that a path does not narrow them', () => {
    const [{ message }] = check([{ rule, path: 'instructions', reason: 'Known' }]);
    assert.match(message, /covers every warning of its rule, whatever its path/);
  });

  it('never cover an error', () => {
    const waivers = [{ rule: 'directive-text-missing', reason: 'Later' }];
    const { severity, waiver } = only(checkBrief(soundBrief({ directives: ['disclaimer'], waivers })));
    assert.deepEqual([severity, waiver], ['error', undefined]);
  });

  it('never let through a warning that blocks a build', () => {
    const brief = soundBrief({
      agent: { persona: '${{TONE}}' },
      waivers: [{ rule: 'placeholder-unfilled', reason: 'Later' }],
    });
    assert.equal(statusOf(checkBrief(brief)), 'pass');
    assert.equal(statusOf(checkBrief(brief, { forBuild: true })), 'fail');
  });
});
