// Lets Mocha load the TypeScript tests as ES modules.
import Module, { register } from 'node:module';
import { pathToFileURL } from 'node:url';
import 'tsx/esm';

// Mocha calls `require`, and awaits what it gives. Its own way on to `import` hides the error of a file that is broken.
Module._extensions['.ts'] = (module, file) => {
  module.exports = import(pathToFileURL(file));
};

register('./built-source.js', import.meta.url);
