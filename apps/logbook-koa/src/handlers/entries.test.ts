import { testOperation } from '../test-operation.js';

testOperation('listEntries');
testOperation('addEntries');
testOperation('getEntry');
testOperation('followEntries');
testOperation('uploadLog');
