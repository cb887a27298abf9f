import { ServerResponse } from 'node:http';
import 'restify';
import { afterTestOf, dropDatabases } from './store.js';

// restify patches every response in the process, those of our fakes too, and its writeHead returns nothing.
const { writeHead } = ServerResponse.prototype;
ServerResponse.prototype.writeHead = function (...parts) {
  writeHead.apply(this, parts);
  return this;
};

export const mochaHooks = {
  afterEach() {
    afterTestOf(this.currentTest.file);
  },
  // With --parallel it runs after each file.
  afterAll: dropDatabases,
};
