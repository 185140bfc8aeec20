import { runBuildWorker } from '@xdo/build';
import { type LibraryRecipe, programGraph } from './library.ts';
import { openProject } from './open-project.ts';

void runBuildWorker((recipe) => {
  const { config, base, program } = recipe as LibraryRecipe;
  return openProject(config, { base, graph: programGraph(program) });
});
