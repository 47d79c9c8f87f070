// The specs that judge a mutant, as one file: jest loads the library afresh for each file, and that
// takes longer than the tests do.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

// It loads two more libraries.
const LEFT_OUT = 'kinds/scalars/from-standard.spec.ts';

const SPECS = ['kinds', 'core', 'errors', 'operations']
  .flatMap((folder) =>
    readdirSync(join(__dirname, '..', folder), { recursive: true }).map(
      (file) => `${folder}/${file}`,
    ),
  )
  .filter((path) => path.endsWith('.spec.ts') && path !== LEFT_OUT);

const BY_ENGINE = {
  never: SPECS.filter((path) => path !== 'core/engine.spec.ts'),
  // Only generated code uses the fast paths. Schema export is the same under both engines.
  always: [...SPECS, 'laws/fast-paths.spec.ts', 'schema/json-schema/to-json-schema.spec.ts'],
};

for (const [codegen, specs] of Object.entries(BY_ENGINE)) {
  // A spec declares its tests only when it is first loaded.
  jest.isolateModules(() => {
    const { setCodegen } = jest.requireActual('structable');
    setCodegen(codegen);
    describe.each(specs)(`%s with code generation ${codegen}`, (path) => {
      beforeEach(() => setCodegen(codegen));
      jest.requireActual(`../${path}`);
    });
  });
}
