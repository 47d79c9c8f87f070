import { setCodegen } from 'structable';

// Set by jest.config.js, once for each engine.
declare const CODEGEN: 'always' | 'never';

setCodegen(CODEGEN);
afterEach(() => setCodegen(CODEGEN));
