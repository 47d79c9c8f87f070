import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import type { Readable } from 'node:stream';

/** A NATS server of this run's own. */
export interface Server {
  address: string;
  /** Ends the server, and removes what it stored. */
  stop(): Promise<void>;
}

/** Starts `nats-server` with JetStream on a free loopback port, storing in a temporary folder. */
export async function startServer(): Promise<Server> {
  const store = await mkdtemp(join(tmpdir(), 'scale-out-'));
  // Port -1 lets the server choose, so that nothing can take the port in between.
  const flags = ['--jetstream', '--addr', '127.0.0.1', '--port', '-1', '--store_dir', store];
  const child = spawn(process.env.NATS_SERVER || 'nats-server', flags, {
    // Debian puts it in /usr/sbin, which is not on an ordinary user's PATH.
    env: { ...process.env, PATH: [process.env.PATH, '/usr/sbin'].join(delimiter) },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const closed = new Promise((resolve) => child.once('close', resolve));

  async function stop(): Promise<void> {
    // Its store is thrown away, so there is nothing to shut down for.
    child.kill('SIGKILL');
    await closed;
    await rm(store, { recursive: true, force: true });
  }

  try {
    return { address: await listeningAddress(child), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function listeningAddress(child: ChildProcessByStdio<null, null, Readable>): Promise<string> {
  return new Promise((resolve, reject) => {
    let log = '';
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      log += text;
      const address = /client connections on (127\.0\.0\.1:\d+)\s/.exec(log)?.[1];
      if (address !== undefined) resolve(address);
    });
    child.once('error', (cause) => {
      const fix = 'Install it (`apt-get install nats-server`), or set NATS_SERVER to its path.';
      reject(new Error(`Cannot run nats-server (${cause.message}). ${fix}`, { cause }));
    });
    child.once('close', () => {
      reject(new Error(`nats-server ended before it listened.\n${log}`));
    });
  });
}
