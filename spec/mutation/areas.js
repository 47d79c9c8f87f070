import { existsSync, readdirSync } from 'node:fs';

/** The specs in folders of `spec/`, and single specs, as paths without `.spec.ts`. */
function specs(...names) {
  // Listing all of `spec/` would follow the links that its packages have back to the root.
  return names.flatMap((name) => {
    if (existsSync(`spec/${name}.spec.ts`)) return name;
    return readdirSync(`spec/${name}`, { recursive: true })
      .filter((path) => path.endsWith('.spec.ts'))
      .map((path) => `${name}/${path.replaceAll('\\', '/').slice(0, -'.spec.ts'.length)}`)
      .sort();
  });
}

const under = (codegen, names) => specs(...names).map((path) => ({ path, codegen }));
const interpreted = (...names) => under('never', names);
const generated = (...names) => under('always', names);
const both = (...names) => [...interpreted(...names), ...generated(...names)];

/** The files that are mutated together, and the specs that judge them. Slow specs come last. */
export const AREAS = {
  stages: {
    mutate: ['lib/stream/stages/*.ts'],
    // A stage is the same under both engines.
    judges: interpreted(
      'stream/stages',
      'stream/values',
      'stream/fatal',
      'stream/async-checks',
      'laws/stages',
    ),
  },
  views: {
    mutate: ['lib/kinds/views/*.ts'],
    // A view is a derived shape, which is the same under both engines.
    judges: interpreted(
      'kinds/views/view',
      'kinds/views/unsafe-views',
      'schema/openapi/from-openapi',
      'laws/views',
      'kinds/views/deep-view',
    ),
  },
  unions: {
    mutate: [
      'lib/kinds/unions/{alternatives,closest,member-chooser,nearest-class,overlap,ranking,rich-dispatch,screen,trial-cache,union}.ts',
      'lib/interpreter/retention.ts',
    ],
    judges: both(
      'kinds/unions',
      'kinds/imported',
      'kinds/wrappers',
      'kinds/scalars/driver-values',
      'kinds/containers/map-as-object',
      'kinds/struct/aliases',
      'kinds/views/unsafe-views',
      'core/lossless',
      'core/lost-values',
      'core/presence',
      'core/limits',
      'errors/messages',
      'errors/wrong-class',
      'operations/conform-async',
      'operations/omit-defaults',
    ),
  },
  scalars: {
    mutate: [
      'lib/kinds/scalars/{int,num,bigint,rat,str,bool,date,datetime,bytes,json,choice,number-input,date-input}.ts',
    ],
    judges: [
      ...both(
        'kinds/scalars',
        'errors',
        'operations/parse',
        'operations/operations',
        'core/lossless',
        'core/lost-values',
        'core/limits',
        'core/blank-input',
        'core/field-options',
      ),
      // Only generated code uses the fast paths. Schema export is the same under both engines.
      ...generated('core/engine', 'schema/json-schema/to-json-schema', 'laws/fast-paths'),
    ],
  },
  interpreter: {
    mutate: [
      'lib/interpreter/{walk,scalar-step,presence,field-step,tree,trial}.ts',
      'lib/engine/runner.ts',
    ],
    judges: [
      ...interpreted(
        'core',
        'errors',
        'operations',
        'kinds/scalars',
        'kinds/containers',
        'kinds/struct',
        'kinds/unions',
        'kinds/wrappers',
        'kinds/views/view',
        'formats/format-and-accept',
        'stream/async-checks',
      ).filter(({ path }) => path !== 'core/large-input'),
      ...generated(
        'operations',
        'kinds/unions',
        'core/call-options',
        'core/field-options',
        'core/limits',
        'core/large-input',
      ),
    ],
  },
};
