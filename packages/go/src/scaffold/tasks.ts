import type { OutputFile, Target } from '@gen/core';

/** The target, with a `project.json` for each new Go module. Nx can't infer tasks from a `go.mod`. */
export function withTasks(target: Target): Target {
  return {
    ...target,
    async generate(api, options, project) {
      const output = await target.generate(api, options, project);
      const has = (path: string): boolean => output.files.some((file) => file.path === path);
      if (!has('go.mod')) return output;
      const name = project.packageName ?? project.name;
      return { ...output, files: [...output.files, projectFile(name, has('cmd/server/main.go'))] };
    },
  };
}

function projectFile(name: string, isServer: boolean): OutputFile {
  // Go has its own cache, which also knows the toolchain and the modules that a project uses.
  const task = (command: string): object => ({
    command,
    options: { cwd: '{projectRoot}' },
    cache: false,
    dependsOn: ['generate'],
  });
  const targets = {
    build: task(isServer ? 'go build -o dist/ ./cmd/server' : 'go build ./...'),
    test: task('go test ./...'),
    ...(isServer && {
      serve: { ...task('go run ./cmd/server -dev'), continuous: true },
      mock: { ...task('go run ./cmd/mock'), continuous: true },
    }),
  };
  const project = { name, projectType: isServer ? 'application' : 'library', targets };
  return {
    path: 'project.json',
    content: `${JSON.stringify(project, null, 2)}\n`,
    owner: 'user',
    isIncidental: true,
  };
}
