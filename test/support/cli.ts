import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

export const CLI = resolve('dist/cli/main.js');

/** Runs the built command, with none of this machine's settings. */
export function agentwright(args, { cwd = '.', env = {}, input = '' } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    env,
    input,
    encoding: 'utf8',
    // Mocha cannot end a test that blocks it.
    timeout: 120_000,
  });
  return { status, stdout, stderr };
}
