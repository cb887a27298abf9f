import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { check } from '../../src/index.js';
import { readWorkspace } from '../../src/targets/studio/read-workspace.js';
import { verifyAgent } from '../../src/targets/studio/verify.js';
import { conformance } from '../support/conformance.js';

// The samples come without the topics that they call, and without those that set their global variables.
const isOfMissingPart = ({ rule, severity, subject }) =>
  severity === 'warning' &&
  (rule === 'studio-redirect-broken' || (subject[1].startsWith('Global.') && subject[2] === 'nothing sets'));

// Each was read in its sample: a message after the end, an update mode that a later step always switches off, and a
// card whose corrections never reach the ticket.
const REAL_MISTAKES = [
  'studio-card-mismatch EmployeeCreateFacilitiesManagementTicket sendActivity_CtL3qw',
  'studio-branch-dead EmployeeSearchDiningStations sendActivity_r5Xbs9',
  'studio-branch-dead WorkdayManageEmergencyContact is_update_show_msg',
].map((it) => `warning ${it}`);

conformance('checks on topics', (at) => {
  const samples = () =>
    readdirSync(at('samples/topics')).map((name): [string, Buffer] => [
      `topics/${name.replace(/\.yaml$/, '.mcs.yml')}`,
      readFileSync(at('samples/topics', name)),
    ]);
  const said = (files, schemaName) =>
    verifyAgent(
      readWorkspace(new Map([['settings.mcs.yml', Buffer.from(`schemaName: ${schemaName}`)], ...files])),
    )
      .filter((finding) => finding.severity !== 'info' && !isOfMissingPart(finding))
      .map(({ severity, rule, subject }) => [severity, rule, ...subject.slice(0, 2)].join(' '));

  it('raise no error and no false warning on Microsoft’s topics', () => {
    assert.equal(samples().length, 26);
    assert.deepEqual(
      samples().flatMap((file) => said([file], 'ex_other')),
      REAL_MISTAKES,
    );
  });

  it('raise no more on those that call each other', () => {
    const dining = samples().filter(([path]) => path.includes('Dining'));
    assert.deepEqual(said(dining, 'msdyn_copilotforemployeeselfservice'), [REAL_MISTAKES[1]]);
  });

  for (const [name, rule, line] of [
    ['choice-into-text-flow-input', 'studio-type-mismatch', 31],
    ['switch-on-values-the-card-never-sends', 'studio-choice-unknown', 57],
    ['global-set-only-at-conversation-start', 'studio-variable-unset', 10],
  ])
    it(`tell ${name} from its mended twin`, async () => {
      const found = async (twin) =>
        (await check(at('cases/field', name, twin))).findings
          .filter(({ severity }) => severity !== 'info')
          .map((finding) => [finding.rule, finding.line]);
      assert.deepEqual([await found('bad'), await found('good')], [[[rule, line]], []]);
    });
});
