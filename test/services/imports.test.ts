import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { stringsIn } from '../../src/base/path.js';
import { importBytes } from '../../src/engine/import.js';
import { importIsolated, isAgentFile, subjectOfImport } from '../../src/files/imports.js';
import { reviewBrief } from '../../src/files/review.js';
import { loadBuildConfig } from '../../src/settings/config.js';
import { only } from '../support/briefs.js';
import { findingsAt, project } from '../support/projects.js';
import { RUNS } from '../support/property.js';
import { scratchFolder } from '../support/scratch.js';

const read = (content, name = 'a.zip') => importBytes({ bytes: Buffer.from(content), name });
const renamed = (rename) =>
  Object.fromEntries(Object.entries(project()).map(([name, bytes]) => [rename(name), bytes]));

async function survives(bytes) {
  try {
    await reviewBrief(subjectOfImport(await read(bytes)), loadBuildConfig({}));
  } catch (error) {
    if (error.name !== 'UserError') throw error;
  }
}

describe('reading an agent from bytes', () => {
  it('gives the same brief for a zip however it was made, in a process of its own too', async () => {
    const { brief } = await importIsolated({ bytes: zipSync(project()), name: 'a.zip' });
    assert.equal(brief.agent.name, 'Fleet Desk');
    for (const files of [
      renamed((name) => name.replace('appPackage/', '')),
      renamed((name) => `fleet/${name}`.replaceAll('/', '\\')),
      { ...project(), ...renamed((name) => `__MACOSX/${name}`) },
      {
        ...project(),
        'appPackage/orders.txt': iconv.encode(brief.instructions.replaceAll('\n', '\r\n'), 'utf-16'),
      },
    ])
      assert.deepEqual((await read(zipSync(files))).brief, brief);
  });

  it('tells agents from other files', () => {
    const files = [
      zipSync(project()),
      'agent:\n  name: A',
      zipSync({ 'a.txt': Buffer.from('a') }),
      'Our leave policy.',
    ];
    assert.deepEqual(
      files.map((file) => isAgentFile(Buffer.from(file), 'file')),
      [true, true, false, false],
    );
  });

  it('refuses a zip in which a file has changed since it was packed', async () => {
    const zipped = Buffer.from(zipSync(project(), { level: 0 }));
    zipped.write('pony', zipped.indexOf('pool car.\n'));
    await assert.rejects(read(zipped), /damaged zip: “appPackage\/orders\.txt”/);
  });

  it('refuses what is unsafe, too large or no agent', async () => {
    const bomb = Buffer.from(zipSync({ a: Buffer.alloc(200_000) }, { level: 0 }));
    bomb.writeUInt32LE(101 * 2 ** 20, bomb.indexOf('PK\x01\x02') + 24);
    const many = Object.fromEntries(Array.from({ length: 5001 }, (_, name) => [name, new Uint8Array()]));
    const russian = iconv.encode('displayName: Помощник', 'cp1251');
    await assert.rejects(read(zipSync({ 'settings.mcs.yml': russian })), /as UTF-8/);
    const solution = {
      'solution.xml': Buffer.from('<ImportExportXml/>'),
      'bots/a/bot.xml': Buffer.from('<bot/>'),
    };
    await assert.rejects(
      read(zipSync({ ...solution, 'botcomponents/a.topic.B/data': russian })),
      /B\/data, line 1.*as UTF-8/,
    );
    await assert.rejects(read(bomb), /more than 100 MB/);
    await assert.rejects(read(zipSync(many, { level: 0 })), /more than 5,000 files/);
    await assert.rejects(read(zipSync({ '..\\a': Buffer.alloc(1) })), /leads outside/);
    await assert.rejects(read(zipSync(project()).subarray(0, 900)), /damaged zip/);
    await assert.rejects(
      read(zipSync({ ...renamed((it) => `a/${it}`), ...renamed((it) => `b/${it}`) })),
      /“a” and “b”/,
    );
    await assert.rejects(read('agent:\n  name: [Some more words here\n', 'brief.txt'), /not valid YAML/);
    await assert.rejects(read('These are just some words.', 'brief.yaml'), /not a brief/);
  });

  it('follows no link out of the package', async () => {
    const folder = scratchFolder({
      ...project((p) => delete p.files['orders.txt']),
      'private.txt': 'Private',
    });
    symlinkSync(join(folder, 'private.txt'), join(folder, 'appPackage/orders.txt'));
    assert.equal(only(await findingsAt(folder)).rule, 'project-include');
  });

  it('makes a brief of pasted instructions', async () => {
    const text = '# Role\nYou are Fleet Desk, a guide to pool cars. Be brief.\n';
    const { agent, instructions } = (await read(text, 'pasted.txt')).brief;
    assert.deepEqual(
      [agent.name, agent.description, instructions],
      ['Fleet Desk', 'Fleet Desk, a guide to pool cars.', text],
    );
  });

  it('gives a message or a review for any damage to a zip', async () => {
    const whole = zipSync(project());
    const damage = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const damaged = (changes) => changes.reduce((bytes, [at, value]) => bytes.with(at, value), whole);
    await fc.assert(
      fc.asyncProperty(damage, (changes) => survives(damaged(changes))),
      { ...RUNS, numRuns: 60 },
    );
  });

  it('gives a message or a review for any value in any field', async () => {
    const places = [];
    project(
      ({ app, agent, plugin, api }) =>
        void places.push(...Array.from(stringsIn({ app, agent, plugin, api }), ([, path]) => path)),
    );
    const change = fc.tuple(fc.constantFrom(...places), fc.nat(3), fc.jsonValue({ maxDepth: 1 }));
    await fc.assert(
      fc.asyncProperty(change, ([place, up, value]) => {
        const path = place.slice(0, Math.max(1, place.length - up));
        const files = project(
          (p) => (path.slice(0, -1).reduce((node, key) => node[key], p)[path.at(-1)] = value),
        );
        return survives(zipSync(files, { level: 0 }));
      }),
      { ...RUNS, numRuns: 120 },
    );
  });
});

describe('reading a brief as people save it', () => {
  const yaml = (name) => `agent:\n  name: ${name}\n`;
  const nameIn = async (bytes, file = 'brief.yaml') => (await read(bytes, file)).brief.agent.name;

  it('reads a fence, no-break spaces, Western text and UTF-8 with a stray byte', async () => {
    assert.equal(await nameIn(`Here it is:\n\`\`\`yaml\n${yaml('Café')}\`\`\`\nEnjoy.`, 'brief.md'), 'Café');
    assert.equal(await nameIn('agent:\n\u00A0\u00A0name:\u00A0A\u00A0B'), 'A\u00A0B');
    assert.equal(
      await nameIn(iconv.encode(yaml('Informações “päällä” – €5'), 'windows-1252')),
      'Informações “päällä” – €5',
    );
    assert.equal(
      await nameIn(Buffer.concat([Buffer.from('agent:\n  name: Café Bob'), Buffer.from([0x92, 0x73])])),
      'Café Bob’s',
    );
  });

  for (const [encoding, name] of Object.entries({
    gbk: '休假助手',
    cp932: '休暇アシスタント',
    cp949: '휴가 도우미',
    cp1251: 'Помощник',
  })) {
    it(`refuses ${encoding}`, () =>
      assert.rejects(nameIn(iconv.encode(yaml(name), encoding)), /line 2.*as UTF-8/));
  }

  it('names the line of a repeated key', () =>
    assert.rejects(nameIn(`${yaml('A')}  name: B`), /line 3.*unique/));

  it('warns of a text that a # cuts, and not of a remark', async () => {
    const text = `${yaml('"A" # quoted')}  description: Ask in #fleet today\ntarget: declarative # for now\n`;
    const findings = await findingsAt(join(scratchFolder({ 'b.yaml': text }), 'b.yaml'));
    assert.deepEqual(
      findings.filter(({ rule }) => rule === 'text-cut-by-comment').map(({ line }) => line),
      [3],
    );
  });
});
