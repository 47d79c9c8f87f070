// A throwaway PostgreSQL server, which listens only on a Unix socket in its own folder.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { chown, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';

const run = promisify(execFile);

/** Debian keeps the server's programs off the PATH, in a folder for each version. */
const DEBIAN = '/usr/lib/postgresql';

function searchPath(): string {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN) : [];
  return [process.env.PATH, ...versions.map((each) => join(DEBIAN, each, 'bin'))].join(delimiter);
}

/** PostgreSQL refuses to run as root, so then it runs as `nobody`. */
const OWNER = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : undefined;

/** A server and its data. */
export class Server {
  private constructor(readonly folder: string) {}

  /** Creates a database in a temporary folder, and starts its server. */
  static async create(): Promise<Server> {
    const server = new Server(await mkdtemp(join(tmpdir(), 'postgres-')));
    if (OWNER) await chown(server.folder, OWNER.uid, OWNER.gid);
    await server.#run('initdb', '--username=postgres', '--auth=trust', '--no-locale', '-E', 'UTF8');
    await server.start();
    return server;
  }

  /** The options for a client or a pool. */
  get connection(): { host: string; port: number; user: string; database: string } {
    return { host: this.folder, port: 5432, user: 'postgres', database: 'postgres' };
  }

  /** Starts the server, and resolves when it accepts connections. */
  async start(): Promise<void> {
    const options = `-c listen_addresses='' -p 5432 -k '${this.folder}'`;
    await this.#run('pg_ctl', 'start', '--log=server.log', '-o', options);
  }

  /** Stops the server as a crash would. */
  async crash(): Promise<void> {
    await this.#run('pg_ctl', 'stop', '--mode=immediate');
  }

  /** Stops the server if it is running, and deletes its data. */
  async remove(): Promise<void> {
    if (existsSync(join(this.folder, 'data/postmaster.pid'))) await this.crash();
    await rm(this.folder, { recursive: true });
  }

  async #run(program: string, ...args: string[]): Promise<void> {
    const env = { ...process.env, PATH: searchPath(), PGDATA: join(this.folder, 'data') };
    await run(program, args, { cwd: this.folder, env, ...OWNER });
  }
}
