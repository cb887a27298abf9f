import assert from 'node:assert/strict';
import { statusOf } from '../../src/checks/findings.js';
import { checkBrief } from '../../src/engine/review.js';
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

  it('need a reason and the right rule', () => {
    const waivers = [{ rule }, { rule, reason: ' ' }, { rule: 'tool-unknown', reason: 'Known' }];
    assert.deepEqual(severities(waivers), ['warning', 'warning']);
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
