import { checkImport } from './check-import.js';
import { serveIsolated } from './isolated.js';

serveIsolated(checkImport);
