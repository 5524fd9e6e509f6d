import type { OutputFile, Target } from '@gen/core';

/** The target, with a `project.json` for each new distribution. Nx can't infer tasks from a `pyproject.toml`. */
export function withTasks(target: Target): Target {
  return {
    ...target,
    async generate(api, options, project) {
      const output = await target.generate(api, options, project);
      if (!output.files.some(({ path }) => path === 'pyproject.toml')) return output;
      return {
        ...output,
        files: [...output.files, projectFile(project.packageName ?? project.name)],
      };
    },
  };
}

function projectFile(name: string): OutputFile {
  const build = {
    command: 'python3 -m pip wheel --no-deps --wheel-dir dist .',
    options: { cwd: '{projectRoot}' },
    outputs: ['{projectRoot}/dist'],
    dependsOn: ['generate'],
  };
  const content = `${JSON.stringify({ name, projectType: 'library', targets: { build } }, null, 2)}\n`;
  return { path: 'project.json', content, owner: 'user', isIncidental: true };
}
