import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parse } from 'yaml';
import { UserError } from '../../../src/base/errors.js';
import { unzip } from '../../../src/base/zip.js';
import { exportBrief } from '../../../src/brief/export.js';
import { parseBrief, parseBriefFile } from '../../../src/brief/parse.js';
import { resolveAgent } from '../../../src/engine/resolve.js';
import { checkBrief } from '../../../src/engine/review.js';
import { solutionCompiler } from '../../../src/targets/studio/compiler.js';
import { importStudio, studioFormOf } from '../../../src/targets/studio/import/index.js';
import { readTemplate, writeTemplate } from '../../../src/targets/studio/plan/imported/formulas.js';
import { filesUnder } from '../../../src/targets/studio/read-agent.js';
import { only } from '../../support/briefs.js';
import { build } from '../../support/packages.js';
import { awkwardText, RUNS } from '../../support/property.js';
import { CLONE, EXPORT, rebuild } from '../../support/studio-clone.js';
import {
  EVERY_TEST_METHOD,
  EVERYTHING,
  EVERYTHING_FILES,
  filesOf,
  studioBuild,
} from '../../support/studio.js';

const imported = (changes = {}, base = CLONE) => importStudio(filesOf({ ...base, ...changes }));
const texts = (files) =>
  Object.fromEntries([...files].map(([path, bytes]) => [path, Buffer.from(bytes).toString()]));

async function edited(edit, changes = {}) {
  const brief = JSON.parse(exportBrief(imported(changes).brief));
  edit(brief);
  const { workspace } = await rebuild({ brief: parseBrief(brief) });
  return (stem) =>
    workspace.has(`${stem}.mcs.yml`) ? parse(texts(workspace)[`${stem}.mcs.yml`]) : undefined;
}

describe('importing a Copilot Studio agent', () => {
  it('tells the forms apart', () => {
    assert.deepEqual(
      [CLONE, EXPORT, { 'manifest.json': '{}' }].map((files) => studioFormOf(filesOf(files))),
      ['workspace', 'solution', undefined],
    );
  });

  it('asks which of several agents, and says when there is none', () => {
    const two = filesOf({
      ...EXPORT,
      'bots/acme_Two/bot.xml': '<bot schemaname="acme_Two"><name>Second</name></bot>',
    });
    assert.throws(() => importStudio(two), /several agents.*“Desk”.*“Second”/);
    assert.throws(() => importStudio(two, { agent: 'Third' }), /no agent “Third”.*“Desk”/);
    assert.equal(importStudio(two, { agent: 'second' }).brief.architecture.schemaName, 'acme_Two');
    assert.match(importStudio(two, { agent: 'acme_Desk' }).notImported[0], /also holds “Second”/);
    assert.throws(() => importStudio(filesOf({ 'solution.xml': '<a/>' })), /holds no agent/);
  });

  it('builds a clone back as it was, with no topic added', async () => {
    const agent = imported();
    assert.deepEqual(agent.findings, []);
    assert.match(agent.brief.instructions, /like \{TK-1\}\. Use \{System\.Bot/);
    const rebuilt = texts((await rebuild(agent)).workspace);
    assert.deepEqual(Object.keys(rebuilt).sort(), Object.keys(CLONE).sort());
    for (const [path, text] of Object.entries(CLONE))
      assert.deepEqual(
        path.endsWith('.yml') ? parse(rebuilt[path]) : rebuilt[path],
        path.endsWith('.yml') ? parse(text) : text,
        path,
      );
  });

  it('keeps a solution’s flow, icon and switched-off topic, and lists the rest', async () => {
    const agent = imported({}, EXPORT);
    assert.match(agent.notImported.join('\n'), /Dataverse tables.*\n.*WebResources\/logo/);
    const solution = texts((await rebuild(agent)).solution);
    const flow = Object.keys(EXPORT).find((path) => path.startsWith('Workflows/'));
    assert.equal(solution[flow], EXPORT[flow]);
    assert.match(solution['customizations.xml'], /<Workflow WorkflowId="\{0{8}.*Name="Book">/);
    assert.match(solution['solution.xml'], /<RootComponent type="29"/);
    assert.match(solution['bots/acme_Desk/bot.xml'], /<iconbase64>aWNvbg==<.*<language>1036</s);
    assert.match(solution['botcomponents/acme_Desk.topic.Old/botcomponent.xml'], /<statecode>1</);
  });

  for (const form of ['workspace', 'solution']) {
    it(`reads our own ${form} back to a brief that builds the same files`, async () => {
      const evalSets = form === 'solution' ? EVERY_TEST_METHOD : [];
      const { outputs } = await studioBuild({ ...EVERYTHING, evalSets }, { files: EVERYTHING_FILES });
      const first = {
        workspace: filesUnder(outputs, 'workspace'),
        solution: unzip(outputs.get('solution.zip')),
      };
      const agent = importStudio(first[form]);
      assert.deepEqual(agent.findings, []);
      assert.deepEqual(
        agent.brief.evalSets.toSorted((a, b) => a.name.localeCompare(b.name)),
        evalSets,
      );
      const second = await rebuild(agent);
      const data = (files) =>
        Object.fromEntries(Object.entries(texts(files)).map(([path, text]) => [path, parse(text)]));
      const { 'connectionreferences.mcs.yml': references, ...rest } = data(second.workspace);
      const { 'connectionreferences.mcs.yml': before, ...original } = data(first.workspace);
      assert.deepEqual(rest, original);
      assert.deepEqual(new Set(references.connectionReferences), new Set(before.connectionReferences));
      assert.deepEqual([...second.solution.keys()].sort(), [...first.solution.keys()].sort());
    });
  }

  it('splits a test set by method and at 100 tests, outside the workspace', async () => {
    const tests = Array.from({ length: 102 }, (_, at) => ({
      question: `Question ${at}`,
      ...(at === 0 && { keywords: ['no'] }),
    }));
    const { outputs } = await studioBuild({ evalSets: [{ name: 'All', tests }] });
    const { evalSets } = importStudio(unzip(outputs.get('solution.zip'))).brief;
    assert.deepEqual(
      evalSets.toSorted((a, b) => a.name.localeCompare(b.name)).map((set) => set.tests),
      [tests.slice(0, 1), tests.slice(1, 101), tests.slice(101)],
    );
    assert.deepEqual(importStudio(filesUnder(outputs, 'workspace')).brief.evalSets, []);
  });

  it('applies edits on top of what the brief has no word for', async () => {
    const read = await edited((brief) => {
      brief.instructions += ' Say {hello}.';
      brief.integrations[0].purpose = 'Sends a receipt';
      brief.integrations[0].inputs[0].description = 'The buyer';
      brief.knowledge.find(({ name }) => name === 'Handbook').url = 'https://contoso.sharepoint.com/sites/HR';
      brief.model.moderation = 'maximum';
      brief.conversations.topics.push({ name: 'Order', description: 'Another', message: 'Hi' });
    });
    assert.match(
      read('agent').instructions,
      /\{\{TK-1\}\}\. Use \{System.*DisplayName\}\. Say \{\{hello\}\}\.$/,
    );
    assert.equal(read('agent').gptCapabilities.codeInterpreter, true);
    const { modelDescription, inputs } = read('actions/Mail');
    assert.deepEqual(
      [modelDescription, inputs[0].description, inputs[0].entity, inputs[1].value],
      ['Sends a receipt', 'The buyer', 'EmailPrebuiltEntity', '=Global.Team'],
    );
    const { site, additionalSearchTerms } = read('knowledge/acme_Desk.topic.Handbook').source;
    assert.deepEqual([site, additionalSearchTerms], ['https://contoso.sharepoint.com/sites/HR', 'laptops']);
    assert.equal(read('settings').configuration.aISettings.contentModeration, 'Maximum');
    assert.equal(read('topics/Order').modelDescription, 'Orders a laptop');
  });

  it('drops a removed tool with its connection', async () => {
    const read = await edited((brief) => (brief.integrations = []));
    assert.deepEqual([read('actions/Mail'), read('connectionreferences')], [undefined, undefined]);
  });

  it('builds a copy under another schema name', async () => {
    const read = await edited((brief) => (brief.architecture.schemaName = 'acme_Copy'));
    assert.match(read('agent').instructions, /'acme_Copy\.topic\.Order'/);
    assert.equal(read('actions/Mail').action.connectionReference, 'acme_Copy.shared_office365.a1');
  });

  it('carries the bytes of a broken file, and still checks the others', async () => {
    const broken = Buffer.from('kind: AdaptiveDialog\r\nname: caf\xe9\r\n\tbeginDialog: [\r\n', 'latin1');
    const agent = imported({
      'topics/Broken.mcs.yml': broken,
      'agent.mcs.yml': CLONE['agent.mcs.yml'].replace('GPT41', 'GPT-4.1'),
    });
    assert.deepEqual(
      agent.findings.map(({ rule }) => rule),
      ['studio-yaml-unreadable', 'studio-model-unlisted'],
    );
    assert.deepEqual(Buffer.from((await rebuild(agent)).workspace.get('topics/Broken.mcs.yml')), broken);
  });

  for (const file of ['settings.mcs.yml', 'connectionreferences.mcs.yml']) {
    it(`keeps a broken ${file} aside, and raises nothing else`, async () => {
      const agent = imported({ [file]: 'a: [' });
      assert.equal(only(agent.findings).rule, 'studio-settings-unreadable');
      assert.equal(agent.brief.architecture.schemaName, 'acme_Desk');
      assert.equal(texts((await rebuild(agent)).workspace)[`unreadable/${file}.txt`], 'a: [');
    });
  }

  it('keeps files whose names have no Latin letter apart', async () => {
    const agent = imported({ 'knowledge/files/休暇.txt': 'Leave', 'knowledge/files/給与.txt': 'Pay' });
    const kept = Object.values(texts((await rebuild(agent)).workspace));
    assert.ok(kept.includes('Leave') && kept.includes('Pay'));
  });

  it('carries a file whose first lines alone are broken', async () => {
    const broken = CLONE['variables/Team.mcs.yml'].replace('Name: Team', 'Name: "Team');
    const { workspace } = await rebuild(imported({ 'variables/Team.mcs.yml': broken }));
    assert.equal(texts(workspace)['variables/Team.mcs.yml'], broken);
  });

  it('hands over a file that is too large for the brief', async () => {
    const large = 'Desks are on the first floor.\n'.repeat(40_000);
    const agent = imported({ 'knowledge/files/Guide.txt': large });
    assert.match(agent.notImported.join(), /no room for “Guide.txt”/);
    assert.equal(texts((await rebuild(agent)).workspace)['knowledge/files/Guide.txt'], large);
  });

  it('reviews an agent of the newer kind, and refuses to build it', async () => {
    const { brief } = imported({
      'settings.mcs.yml': CLONE['settings.mcs.yml'].replace('default-2', 'cliagent-1'),
    });
    const { findings, outputs } = await build(brief);
    assert.equal(
      only(findings.filter(({ severity }) => severity === 'error')).rule,
      'studio-template-unsupported',
    );
    assert.equal(outputs.size, 0);
  });

  it('gives the same brief for files as Windows saves them', () => {
    const saved = Object.entries(CLONE)
      .filter(([path]) => path.endsWith('.mcs.yml'))
      .map(([path, text]) => [path, Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')]);
    assert.deepEqual(imported(Object.fromEntries(saved)), imported());
  });

  it('lists what a declarative build leaves out', () => {
    const losses = checkBrief({ ...imported().brief, target: 'declarative' }).filter(
      ({ rule }) => rule === 'needs-studio',
    );
    for (const part of [
      'topic “Order”',
      'tool “Mail”',
      'variable “Team”',
      'trigger “New row”',
      'file “Guide.txt”',
      'formula',
    ])
      assert.ok(
        losses.some(({ message }) => message.includes(part)),
        part,
      );
  });

  it('tells an approver what the imported parts reach', () => {
    const lines = [CLONE, EXPORT]
      .flatMap((files) => resolveAgent(imported({}, files).brief).access.imported)
      .join('\n');
    for (const line of [
      /write and run code/,
      /“Mail” calls “SendEmailV2” of the connector “shared_office365” as its maker/,
      /“Order” sends a “Post” request to “https:\/\/shop.contoso.com\/orders”/,
      /“New row” starts the agent, with no user/,
      /can read the file “Guide.txt”/,
      /installs the flow “Book”/,
    ])
      assert.match(lines, line);
    assert.deepEqual(
      resolveAgent(parseBrief({ target: 'studio', agent: { name: 'New' } })).access.imported,
      [],
    );
  });

  for (const path of ['../out', '/out', 'a/../../out', 'a\\..\\out', 'C:out', '.mcs/conn.json', '..']) {
    it(`refuses the carried path or name ${path}`, () => {
      for (const part of [
        { workspaceFiles: [{ path }] },
        { solutionFiles: [{ path }] },
        { components: [{ schemaName: path }] },
        { schemaName: path },
      ])
        assert.throws(
          () => parseBrief({ agent: { name: 'A' }, carried: { studio: { schemaName: 'a_B', ...part } } }),
          /must be a/,
        );
    });
  }

  it('lets no carried file pass for a component', async () => {
    const read = await edited((brief) =>
      brief.carried.studio.workspaceFiles.push({ path: 'topics/Extra.mcs.yml', text: 'a: 1' }),
    );
    assert.equal(read('topics/Extra'), undefined);
  });

  it('gives back any instructions, text and formulas alike', () => {
    const piece = fc.oneof(
      awkwardText.map((text) => text.replace(/[{}]/g, '$&$&')),
      fc.constantFrom('{Global.A}', '{If(a, "}", {b: 1}.b)}'),
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 5 }), (pieces) => {
        const line = `A ${pieces.join(' ')}`;
        const { text, formulas } = readTemplate(line);
        assert.equal(writeTemplate(text, formulas), line);
      }),
      RUNS,
    );
    const { text, formulas } = readTemplate('{{Global.A}} is {Global.A}');
    assert.equal(writeTemplate(text, formulas), '{{Global.A}} is {Global.A }');
  });

  for (const [form, base] of Object.entries({ workspace: CLONE, solution: EXPORT })) {
    it(`gives a brief or a message for any damaged ${form}`, () => {
      const damage = fc.tuple(
        fc.constantFrom(...Object.keys(base)),
        fc.nat(600),
        fc.nat(60),
        awkwardText,
        fc.option(awkwardText, { freq: 2 }),
      );
      fc.assert(
        fc.property(fc.array(damage, { minLength: 1, maxLength: 3 }), (damages) => {
          const files = { ...base };
          for (const [path, place, length, text, name] of damages) {
            const at = place % base[path].length;
            files[name ? path.replace(/\/(?=[^/]*$)/, () => `/${name}`) : path] =
              base[path].slice(0, at) + text + base[path].slice(at + length);
          }
          try {
            const { brief, findings, notImported } = importStudio(filesOf(files));
            const again = parseBriefFile(Buffer.from(exportBrief(brief)), 'brief.json');
            const agent = resolveAgent(again);
            const { outputs } = solutionCompiler.compile({ agent, version: '1.0.0', uploads: new Map() });
            assert.doesNotMatch([...outputs.keys()].join('/'), /\/\.\.?\/|\\/);
            const said = [...findings, ...checkBrief(again)].map(({ message }) => message);
            assert.doesNotMatch(
              [...said, ...notImported, ...agent.access.imported].join(),
              /undefined|\[object/,
            );
          } catch (error) {
            if (!(error instanceof UserError)) throw error;
            assert.match(error.message, /agent/);
          }
        }),
        { ...RUNS, numRuns: 40 },
      );
    });
  }
});
