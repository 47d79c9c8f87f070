import { serve } from '@hono/node-server';
import { conform } from 'structable';
import { createApp } from './app.js';
import { Config } from './config.js';

conform(Config, process.env).match(
  (config) => {
    const { fetch } = createApp(config);
    serve({ fetch, port: config.port, hostname: '127.0.0.1' }, ({ port }) => {
      console.log(`Listening on http://127.0.0.1:${port}`);
    });
  },
  (error) => {
    console.error(error.message);
    process.exitCode = 1;
  },
);
