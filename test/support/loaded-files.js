// Given to `node --import`: on exit, prints every file that the process loaded as the last line of its output.
import { writeSync } from 'node:fs';
import { Session } from 'node:inspector';
import { fileURLToPath } from 'node:url';

process.on('exit', () => {
  const urls = [];
  const session = new Session();
  session.connect();
  session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url));
  session.post('Debugger.enable');
  session.disconnect();
  const files = urls.filter((url) => url.startsWith('file:')).map((url) => fileURLToPath(url));
  writeSync(1, files.join('\t'));
});
