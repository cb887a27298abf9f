import assert from 'node:assert/strict';
import { applyEdits } from '../../src/brief/edits.js';
import { ALL_RULES } from '../../src/engine/registry.js';
import { checkBrief } from '../../src/engine/review.js';
import { targetOf } from '../../src/targets/index.js';
import { soundBrief } from './briefs.js';

const errorsOf = (findings) => findings.filter(({ severity }) => severity === 'error');

const withoutRepeat = (id) => id.replace(/-\d+$/, '');

/** Each finding is of a registered rule, and only findings that say the same are told apart by a number. */
export function assertIdentified(findings, target) {
  assert.equal(new Set(findings.map(({ id }) => id)).size, findings.length);
  const said = new Map();
  for (const { id, rule, why, message } of findings) {
    const registered = ALL_RULES.find((it) => it.id === rule);
    assert.equal(why, registered?.why, `${rule} is not registered`);
    assert.ok(registered.targets.includes(target), `${rule} is not registered for ${target}`);
    const words = message.replace(/\d+/g, '');
    assert.equal(words, said.get(withoutRepeat(id)) ?? words, `${rule} needs a subject`);
    said.set(withoutRepeat(id), words);
  }
}

/** A fix must clear its own finding and raise no error of a rule that was quiet before. */
export function assertFixWorks(brief, finding, options = {}) {
  const before = checkBrief(brief, options);
  const fixed = applyEdits(brief, finding.fix.edits);
  const after = checkBrief(fixed, options);
  const alike = (findings) => findings.filter(({ id }) => withoutRepeat(id) === withoutRepeat(finding.id));
  assert.ok(alike(after).length < alike(before).length, `the fix of ${finding.rule} leaves its finding`);
  const failing = new Set(errorsOf(before).map(({ rule }) => rule));
  assert.deepEqual(
    errorsOf(after).filter(({ rule }) => !failing.has(rule)),
    [],
    `the fix of ${finding.rule} raises an error`,
  );
  return fixed;
}

/**
 * Runs one rule's cases through the real engine. A case is `{ when, brief }`, with changes to a sound brief and
 * optionally `options` for the engine. With `path` it must raise the rule there, and may state `says`, `severity`
 * and `fixed(brief)`; without, the rule must stay quiet. Every fix that is offered is applied and checked.
 */
export function ruleTable(rule, cases) {
  describe(rule, () => {
    assert.ok(
      cases.some(({ path }) => path === undefined),
      `${rule} needs a clean case`,
    );
    for (const { when, brief: changes, options, path, says, severity, fixed } of cases) {
      it(`${path === undefined ? 'is quiet' : 'fires'} when ${when}`, () => {
        const brief = soundBrief(changes);
        const found = checkBrief(brief, options).filter((finding) => finding.rule === rule);
        assertIdentified(found, targetOf(brief).id);
        assert.deepEqual(
          found.map((finding) => finding.path),
          [path ?? []].flat(),
        );
        if (says) assert.match(found[0].message, says);
        if (severity) assert.equal(found[0].severity, severity);
        const results = found
          .filter(({ fix }) => fix)
          .map((finding) => assertFixWorks(brief, finding, options));
        if (fixed) fixed(results[0] ?? assert.fail('no fix was offered'));
      });
    }
  });
}
