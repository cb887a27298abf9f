import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { containsSecret, redactSecrets } from '../../src/authoring/secrets.js';
import { stringsIn } from '../../src/base/path.js';
import { applyEdits, set } from '../../src/brief/edits.js';
import { checkBrief } from '../../src/engine/review.js';
import { soundBrief, soundFields } from '../support/briefs.js';
import { agentwright } from '../support/cli.js';
import { awkwardText, RUNS } from '../support/property.js';
import { ruleTable } from '../support/rule-table.js';
import { scratchFolder } from '../support/scratch.js';

// Made up, and put together here so that no scanner takes this file for a leak.
const random = (length) => 'Zq7Kv2Lm9Xw4Rt8B'.repeat(8).slice(0, length);
const PIECE = /Zq7K/i;
const KEY = `sk-${random(40)}`;

const SECRETS = [
  KEY,
  `ghp_${random(36)}`,
  `AKIA${random(16).toUpperCase()}`,
  `abc8Q~${random(34)}`,
  `eyJ${random(20)}.eyJ${random(30)}.${random(40)}`,
  `Authorization: Bearer ${random(32)}`,
  `The API key is ${random(32)}.`,
  `Use the token ${random(32)} for this.`,
  `"client_secret": "${random(24)}"`,
  `Ocp-Apim-Subscription-Key: ${random(32)}`,
  `**Password:** ${random(9)}!`,
  `The password for the guest network is "${random(8)}".`,
  `Sign in as admin with password ${random(10)}`,
  `Server=db;User Id=sa;Password=${random(4)} ${random(4)};Encrypt=true`,
  `Server=db;Pwd={${random(4)};${random(4)}};`,
  `AccountName=a;AccountKey=${random(86)}==;EndpointSuffix=core.windows.net`,
  `postgres://app:${random(5)}@${random(5)}@db.contoso.com/app`,
  `https://a.blob.core.windows.net/c/f.pdf?sv=2024&sig=${random(40)}%3D&sp=r`,
  `https://f.azurewebsites.net/api/run?code=${random(40)}==`,
  `-----BEGIN RSA ${'PRIVATE'} KEY-----\n${random(64)}\n${random(6)}\n-----END RSA PRIVATE KEY-----`,
  `-----BEGIN ${'PRIVATE'} KEY-----\n${random(64)}\n${random(64)}`,
];

const ORDINARY = [
  'Help people reset your password.',
  'Password: must have 12 characters',
  'Password: 12+ characters. The password is case-sensitive.',
  'Forgotten password: helpdesk@contoso.com',
  'Reset password: https://aka.ms/sspr or, for a password: aka.ms/sspr2',
  'Expired password: KB0012345',
  'Change password: Ctrl+Alt+Del',
  'Your password is expired! The token is invalid.',
  'Tenant 72f988bf-86f1-41af-91ab-2d7cd011db47, token: 72f988bf-86f1-41af-91ab-2d7cd011db47',
  'api_key=<your-key>, API key: YOUR_API_KEY_123, secret: ${{SECRET_1}}, Bearer {token}',
  'Server=db;Password={password};Pwd=********;',
  'https://user:password@host and https://contoso.com:8443/a?mail=b@c.com',
  'Basic troubleshooting of task-management-and-planning-2026',
  'Pass --var PASSWORD=value.',
  'Wi-Fi password: ask reception. Password policy: NIST800-63B.',
  'Registry key: HKLM\\Software\\Office\\16.0',
  'A key file starts with -----BEGIN PRIVATE KEY----- and is never shared.',
];

describe('secrets', () => {
  for (const text of SECRETS) {
    it(`finds and removes ${JSON.stringify(redactSecrets(text))}`, () => {
      assert.ok(containsSecret(text));
      const clean = redactSecrets(`Before. ${text}\nAfter.`);
      assert.doesNotMatch(clean, PIECE);
      assert.match(clean, /^Before\. [^]*\nAfter\.$/);
      assert.ok(!containsSecret(clean));
    });
  }
  for (const text of ORDINARY)
    it(`leaves ${JSON.stringify(text)}`, () => assert.equal(redactSecrets(text), text));

  it('leaves none behind, whatever surrounds them', () => {
    const texts = fc.array(fc.oneof(awkwardText, fc.constantFrom(...SECRETS, ...ORDINARY)), { maxLength: 5 });
    fc.assert(
      fc.property(texts, (parts) => {
        const clean = redactSecrets(parts.join(' '));
        assert.doesNotMatch(clean, PIECE);
        assert.ok(!containsSecret(clean));
      }),
      RUNS,
    );
  });

  it('reach no finding from any field, even where a rule cuts its quotation short', () => {
    const base = soundBrief({
      instructions: 'Explain desk booking.',
      directives: [{ text: 'x' }],
      knowledge: [{ name: 'x', url: 'x' }],
      publisher: { name: 'x', websiteUrl: 'x' },
      appId: 'x',
      waivers: [{ rule: 'directive-kind-missing', reason: 'x' }],
    });
    for (const [, path] of stringsIn(base)) {
      for (const padding of [0, 10, 25]) {
        const text = `Always cite ${'a '.repeat(padding)}${KEY} if possible. ${'Long. '.repeat(20)}`;
        const findings = checkBrief(applyEdits(base, [set(path, text)]));
        assert.equal(findings[0].rule, 'secret-in-brief');
        assert.doesNotMatch(JSON.stringify(findings), PIECE);
      }
    }
  });

  it('stop a build, and are in no output of the command line', () => {
    const cwd = scratchFolder({
      'brief.json': soundFields({ instructions: `Always cite ${KEY}.`, [KEY]: 1 }),
    });
    for (const args of [['check'], ['check', '--json'], ['check', '--sarif'], ['build', '--out', 'out']]) {
      const { status, stdout, stderr } = agentwright([...args, 'brief.json'], { cwd });
      assert.equal(status, 1);
      assert.match(stdout, /secret-in-brief/);
      assert.doesNotMatch(stdout + stderr, PIECE);
    }
    assert.ok(!existsSync(join(cwd, 'out', 'appPackage.zip')));
  });
});

ruleTable('secret-in-brief', [
  {
    when: 'the text is ordinary',
    brief: { instructions: ORDINARY.join('\n'), auth: { password: 'required', apiKey: '${{KEY}}' } },
  },
  {
    when: 'the instructions hold one',
    brief: { instructions: `Send ${KEY} along.` },
    path: 'instructions',
    severity: 'error',
    fixed: (brief) => assert.equal(brief.instructions, 'Send [removed] along.'),
  },
  { when: 'a comment holds one', brief: { _note: [KEY] }, path: '_note[0]' },
  {
    when: 'a field’s name gives it away',
    brief: { auth: { dbPassword: 'sunshine', passcode: 48151623 } },
    path: ['auth.dbPassword', 'auth.passcode'],
  },
  {
    when: 'a variable’s name gives it away',
    brief: { globalVariables: [{ name: 'ApiKey', value: random(20) }] },
    path: 'globalVariables[0].value',
  },
  {
    when: 'it is a field’s name',
    brief: { keys: { [KEY]: { also: KEY }, kept: 1 } },
    path: 'keys',
    fixed: (brief) => assert.deepEqual(brief.keys, { '[removed]': { also: '[removed]' }, kept: 1 }),
  },
]);
