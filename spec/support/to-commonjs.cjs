// A jest transform for dependencies that are published as ES modules only.
const { transformSync } = require('esbuild');

exports.process = (source) => transformSync(source, { format: 'cjs' });
