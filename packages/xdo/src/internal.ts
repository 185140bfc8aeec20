// For the command line.
export { importDefault, placeOfError } from './import-code.ts';
export { ModuleGraph } from './module-graph.ts';
export { type OpenProject, openProject } from './open-project.ts';
export { RELEASE } from './version.ts';
