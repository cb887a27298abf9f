import { recogniseTestSetFile } from '../evals/files/read.js';
import { serveIsolated } from './isolated.js';

serveIsolated(recogniseTestSetFile);
