import { holdNodeServers } from '../hosted.ts';
import { LARGE_IDS } from './ids.ts';

holdNodeServers(LARGE_IDS);
