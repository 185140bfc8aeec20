import { runBuildWorker } from '@xdo/build';
import { loadProject, type Recipe } from './load-project.ts';

await runBuildWorker((recipe) => loadProject(recipe as Recipe));
