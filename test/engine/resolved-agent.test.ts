import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { formatNumber } from '../../src/base/text.js';
import { download } from '../support/journeys.js';
import { openZip } from '../support/packages.js';
import { useWorld } from '../support/world.js';

describe('the resolved agent', () => {
  const world = useWorld();

  it('gives the review card, the report and the build one text of instructions', async () => {
    const user = world.person('Maker');
    const { url } = (await user.say('import')).action('Upload a file');
    const body = readFileSync('examples/studio/staff-services.yaml');
    await world.follow(`${url}&name=brief.yaml`, { method: 'POST', body });
    await user.sees(/I found/);
    const review = await user.press('Continue');
    await user.press('Request approval');
    await user.sees(/Your approval is needed/);
    await user.press('Approve');
    const built = await user.sees(/^Packaged/);
    const workspace = openZip(await download(world, built, 'Download the workspace'));
    const { instructions } = parse(workspace.text('agent.mcs.yml'));
    assert.match(instructions, /# Specialists/);
    const length = `${formatNumber(instructions.length)} of 8,000 characters`;
    assert.ok(review.text.includes(length), review.text);
    assert.ok((await download(world, built, 'Download the report')).toString().includes(length));
  });
});
