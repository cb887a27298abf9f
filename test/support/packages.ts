import assert from 'node:assert/strict';
import { unzipSync } from 'fflate';
import { folderFiles } from '../../src/files/folder-files.js';
import { packageBrief } from '../../src/files/package.js';
import { loadBuildConfig } from '../../src/settings/config.js';
import { scratchFolder } from './scratch.js';

/** Builds through the real service, with `files` beside the brief. */
export function build(brief, { files = {}, appId, ...request } = {}) {
  return packageBrief({
    brief,
    files: folderFiles(scratchFolder(files)),
    settings: { ...loadBuildConfig({}), appId },
    version: '1.0.0',
    ...request,
  });
}

export function openZip(bytes) {
  const entries = unzipSync(bytes);
  const text = (name) => Buffer.from(entries[name] ?? assert.fail(`no ${name} in the zip`)).toString();
  return { entries, text, json: (name) => JSON.parse(text(name)) };
}

/** The app package of a brief that must build. */
export async function appPackage(brief, request = {}) {
  const { findings, outputs } = await build(brief, request);
  assert.deepEqual(
    findings.filter(({ severity }) => severity === 'error'),
    [],
  );
  const opened = openZip(outputs.get('appPackage.zip'));
  return {
    ...opened,
    app: opened.json('manifest.json'),
    agent: opened.json('declarativeAgent.json'),
    findings,
    outputs,
  };
}
