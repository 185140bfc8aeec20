import type { TrackedFiles } from '@xdo/core/files';
import type { Plan } from '@xdo/core/internal';
import { gitIgnored } from './git-ignored.ts';
import { otherOutputs } from './other-outputs.ts';
import type { Project } from './project.ts';

/** What a build makes of the project's files. What it wrote to another output folder is none of those. */
export async function planBuild(project: Project, files?: TrackedFiles): Promise<Plan> {
  const { site, base } = project;
  const built = otherOutputs(base, site.settings);
  const plan = await site.plan(built.size === 0 ? undefined : (path) => !built.has(path), files);
  return { ...plan, problems: [...plan.problems, ...gitIgnored(project, () => sourcePaths(plan))] };
}

/** Each once, in order. */
export const sourcePaths = ({ items }: Plan): string[] => [...new Set(items.map(({ entry }) => entry.path))];
