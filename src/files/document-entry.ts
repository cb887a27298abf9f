import { inspectBytes } from '../authoring/documents/inspect.js';
import { serveIsolated } from './isolated.js';

serveIsolated(inspectBytes);
