export { openLogbook, type Filter, type Logbook } from './logbook.js';
