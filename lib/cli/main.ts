#!/usr/bin/env node
import { createRequire } from 'node:module';
import { messageLines } from '../errors/struct-error.js';
import { commandOf, type SchemaCommand } from './arguments.js';
import { runConform } from './conform.js';
import { watchForCrashes } from './crash.js';
import { helpOn } from './help.js';
import { commandWording } from './hint-wording.js';
import { loadDefinition } from './load-definition.js';
import { ClosedPipe, standardOutput } from './output/output.js';
import { printFailure } from './terminal.js';
import { COULD_NOT_RUN, type Status } from './status.js';

/** What `structable schema` prints. */
async function schemaText(command: SchemaCommand): Promise<string> {
  // Loaded on demand, so that the other subcommands start sooner.
  const { toJsonSchema, toJtd } = await import('../schema/index.js');
  const { shape, path } = await loadDefinition(command.definition, command);
  const schema = command.to === 'jtd' ? toJtd(shape) : toJsonSchema(shape);
  if (schema.isErr()) {
    throw new Error(`${path}: ${messageLines(schema.error, commandWording()).join('\n')}`);
  }
  return `${JSON.stringify(schema.value, undefined, 2)}\n`;
}

async function print(text: string): Promise<Status> {
  await standardOutput().write(text);
  return 0;
}

async function run(args: string[]): Promise<Status> {
  const command = commandOf(args);
  if (command.name === 'conform') return runConform(command);
  if (command.name === 'infer') return (await import('./infer.js')).runInfer(command);
  if (command.name === 'schema') return print(await schemaText(command));
  if (command.name === 'help') return print(helpOn(command.topic));
  const manifest = createRequire(import.meta.url)('structable/package.json') as { version: string };
  return print(`${manifest.version}\n`);
}

// The conversion continues even if standard error is closed.
process.stderr.on('error', () => undefined);

watchForCrashes();

let status: Status = 0;
try {
  status = await run(process.argv.slice(2));
} catch (thrown) {
  if (!(thrown instanceof ClosedPipe)) {
    printFailure(thrown);
    status = COULD_NOT_RUN;
  }
}
// A definition's module may have left a timer or a connection open.
process.stderr.write('', () => process.exit(status));
