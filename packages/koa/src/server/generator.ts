import { toNxGenerator, type NxGenerator } from '@gen/nx';
import { server } from './target.ts';

const serverGenerator: NxGenerator = toNxGenerator(server);

export default serverGenerator;
