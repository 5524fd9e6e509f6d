import { holdNodeServers } from '../hosted.ts';
import { VALUES } from './values.ts';

holdNodeServers(VALUES);
