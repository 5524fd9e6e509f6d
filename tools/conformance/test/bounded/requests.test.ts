import { holdNodeServers } from '../hosted.ts';
import { BOUNDED } from './requests.ts';

holdNodeServers(BOUNDED);
