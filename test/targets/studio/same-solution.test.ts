import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportBrief } from '../../../src/brief/export.js';
import { parseBrief } from '../../../src/brief/parse.js';
import { versionAfterImport } from '../../../src/brief/version.js';
import { importStudio } from '../../../src/targets/studio/import/index.js';
import { readXml } from '../../../src/targets/studio/xml.js';
import { agentwright } from '../../support/cli.js';
import { conformance } from '../../support/conformance.js';
import { build, openZip } from '../../support/packages.js';
import { scratchFolder } from '../../support/scratch.js';
import { EXPORT } from '../../support/studio-clone.js';
import { filesOf } from '../../support/studio.js';
import { useTenant } from '../../support/tenant.js';

const DEFINITION = 'environmentvariabledefinitions/ops_Site/environmentvariabledefinition.xml';
const VALUES = 'environmentvariabledefinitions/ops_Site/environmentvariablevalues.json';
const LINKS = 'Assets/botcomponent_environmentvariabledefinitionset.xml';
const link = (component) =>
  `<botcomponent_environmentvariabledefinition botcomponentid.schemaname="acme_Desk.${component}" environmentvariabledefinitionid.schemaname="ops_Site"><iscustomizable>1</iscustomizable></botcomponent_environmentvariabledefinition>`;

const solution = (version = '2.3.4.5', more = '') => ({
  ...EXPORT,
  'solution.xml': `<ImportExportXml><SolutionManifest><UniqueName>OfficeKit</UniqueName>
    <LocalizedNames><LocalizedName description="Desks &amp; rooms" languagecode="1036" /></LocalizedNames>
    <Version>${version}</Version>${more}
    <Publisher><UniqueName>Operations</UniqueName><CustomizationPrefix>ops</CustomizationPrefix>
    <CustomizationOptionValuePrefix>12345</CustomizationOptionValuePrefix></Publisher>
    </SolutionManifest></ImportExportXml>`,
  [DEFINITION]: '<environmentvariabledefinition schemaname="ops_Site" />',
  [VALUES]: '{"value": "north"}',
  [LINKS]: `<botcomponent_environmentvariabledefinitionset>${link('topic.Order')}</botcomponent_environmentvariabledefinitionset>`,
});

const manifestOf = (zip) => readXml(zip.entries['solution.xml']).ImportExportXml.SolutionManifest;

/** Imports, saves and edits a brief, then builds it at the version that the command and the bot would choose. */
async function rebuilt(files, edit = () => {}) {
  const saved = JSON.parse(exportBrief(importStudio(filesOf(files)).brief));
  edit(saved);
  const brief = parseBrief(saved);
  const { outputs } = await build(brief, { version: versionAfterImport(brief) ?? '1.0.0' });
  const zip = openZip(outputs.get('solution.zip'));
  return { zip, manifest: manifestOf(zip), report: Buffer.from(outputs.get('build-report.md')).toString() };
}

describe('a rebuilt solution', () => {
  it('keeps its names, publisher and prefix, and says so', async () => {
    const { manifest, report } = await rebuilt(solution());
    assert.equal(manifest.UniqueName, 'OfficeKit');
    assert.equal(manifest.LocalizedNames.LocalizedName['@description'], 'Desks & rooms');
    assert.deepEqual(manifest.Publisher, {
      UniqueName: 'Operations',
      CustomizationPrefix: 'ops',
      CustomizationOptionValuePrefix: '12345',
    });
    assert.match(report, /Solution \| OfficeKit 2\.3\.5\.0, .*Operations.*ops.*was at 2\.3\.4\.5/);
  });

  for (const [before, after] of [
    ['1.0.0.4', '1.0.1.0'],
    ['1.3', '1.3.1.0'],
    ['0.9.7.1', '1.0.0.0'],
    ['2025.01.09.3', '2025.1.10.0'],
  ])
    it(`goes from version ${before} to ${after}`, async () =>
      assert.equal((await rebuilt(solution(before))).manifest.Version, after));

  it('keeps environment variables with their values, and the links of components that remain', async () => {
    const { zip, report } = await rebuilt(solution());
    for (const path of [DEFINITION, VALUES]) assert.equal(zip.text(path), solution()[path]);
    assert.match(zip.text(LINKS), /acme_Desk\.topic\.Order.*ops_Site/);
    assert.doesNotMatch(report, /Not carried over.*environmentvariable/);
    const without = await rebuilt(solution(), (brief) => {
      delete brief.conversations;
      brief.carried.studio.components = brief.carried.studio.components.filter(({ inBrief }) => inBrief);
    });
    assert.deepEqual([LINKS in without.zip.entries, DEFINITION in without.zip.entries], [false, true]);
  });

  it('keeps the environment variables that an older export lists in its manifests', async () => {
    const { zip, manifest } = await rebuilt({
      ...solution(
        '1.0',
        '<RootComponents><RootComponent type="380" schemaName="ops_Old" /></RootComponents>',
      ),
      'customizations.xml':
        '<ImportExportXml><environmentvariabledefinitions><environmentvariabledefinition schemaname="ops_Old" /></environmentvariabledefinitions></ImportExportXml>',
    });
    assert.match(zip.text('customizations.xml'), /<environmentvariabledefinition schemaname="ops_Old"/);
    assert.equal(manifest.RootComponents.RootComponent['@schemaName'], 'ops_Old');
  });

  it('is a new one for a copy, which still has the variables', async () => {
    const { zip, manifest } = await rebuilt(
      solution(),
      (brief) => (brief.architecture.schemaName = 'beta_Copy'),
    );
    assert.deepEqual(
      [manifest.UniqueName, manifest.Publisher.CustomizationPrefix, manifest.Version],
      ['beta_Copy', 'beta', '1.0.0.0'],
    );
    assert.match(zip.text(LINKS), /beta_Copy\.topic\.Order/);
  });

  it('is named for the agent when a stored brief does not know its solution', async () => {
    const { manifest } = await rebuilt(solution(), (brief) => delete brief.carried.studio.solution);
    assert.deepEqual(
      [manifest.UniqueName, manifest.Publisher.UniqueName, manifest.Version],
      ['acme_Desk', 'acme', '1.0.0.0'],
    );
  });

  it('says that a managed solution comes back unmanaged', () =>
    assert.match(
      importStudio(filesOf(solution('1.0', '<Managed>1</Managed>'))).notImported.join(),
      /is managed and a build is not/,
    ));
});

describe('a solution that the bot builds', () => {
  const tenant = useTenant();

  it('goes up with each build, and its report counts what the import left out', async () => {
    const brief = JSON.parse(exportBrief(importStudio(filesOf(solution())).brief));
    const first = await tenant.deploy(brief, 'Package only');
    const second = await tenant.act(first, 'rebuild');
    assert.deepEqual(
      [first.version, second.version, second.verdict],
      ['2.3.5', '2.3.6', 'PASS WITH CAVEATS'],
    );
  });
});

describe('a topic that an import cannot read', () => {
  it('is named with the reason', () => {
    const { notImported } = importStudio(
      filesOf({
        'topics/Fenced.mcs.yml': '```yaml\nkind: AdaptiveDialog\n```\n',
        'topics/Tabbed.mcs.yml': 'kind: AdaptiveDialog\nbeginDialog:\n\tkind: OnError\n',
      }),
    );
    assert.match(notImported.join('\n'), /topics\/Fenced\.mcs\.yml.*cannot be read.*Markdown fence/);
    assert.match(notImported.join('\n'), /topics\/Tabbed\.mcs\.yml.*cannot be read.*line 3.*Tabs/);
  });
});

conformance('a real solution', (at) => {
  it('stays itself from the command, and goes up with each round', () => {
    let input = at('samples/studio/AccountLookupAgent_1_0_0_4.zip');
    for (const version of ['1.0.1.0', '1.0.2.0']) {
      const out = scratchFolder({});
      assert.equal(agentwright(['build', input, '--out', out]).status, 0);
      input = join(out, 'solution.zip');
      const { UniqueName, Publisher, Version } = manifestOf(openZip(readFileSync(input)));
      assert.deepEqual(
        [UniqueName, Publisher.UniqueName, Publisher.CustomizationPrefix, Version],
        ['AccountLookupAgent', 'CAT', 'cat', version],
      );
    }
  });
});
