import { ServerResponse } from 'node:http';
import 'restify';

// restify patches every response in the process, those of our fakes too, and its writeHead returns nothing.
const { writeHead } = ServerResponse.prototype;
ServerResponse.prototype.writeHead = function (...parts) {
  writeHead.apply(this, parts);
  return this;
};

export async function mochaGlobalTeardown() {
  if (process.env.TEST_DATABASE_URL) await (await import('./store.js')).dropDatabases();
}
