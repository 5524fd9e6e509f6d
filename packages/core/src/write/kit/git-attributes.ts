import { GENERATED_NOTICE, type OutputFile } from './target.ts';

/** Has GitHub and GitLab fold a generated folder in reviews. One that the user has put there is kept. */
export function gitAttributesFile(folder: string): OutputFile {
  return {
    path: `${folder}/.gitattributes`,
    content: `# ${GENERATED_NOTICE}\n* linguist-generated gitlab-generated\n`,
    owner: 'gen',
    isIncidental: true,
  };
}
