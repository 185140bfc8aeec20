import { buildOnce } from './build-once.js';

await buildOnce();
