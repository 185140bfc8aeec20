import { runBuildWorker } from '@xdo/build';
import { loadProject, type Recipe } from './load-project.ts';

void runBuildWorker((recipe) => loadProject(recipe as Recipe));
