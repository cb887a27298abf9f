import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { CLI } from '../../support/cli.js';
import { useWorld } from '../../support/world.js';

async function serve(env) {
  const child = spawn(process.execPath, [CLI, 'serve'], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  const [line] = await once(createInterface({ input: child.stdout }), 'line');
  return { url: /http\S+/.exec(line)[0], stop: () => (child.kill('SIGTERM'), exited) };
}

describe('`agentwright serve`', () => {
  const world = useWorld({ start: serve });

  it('ends cleanly on SIGTERM', async () => {
    await world.person('Maker').say('hello');
    assert.deepEqual(await world.app.stop(), [0, null]);
  });
});
