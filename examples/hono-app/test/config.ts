import { conformOrThrow } from 'structable';
import { Config } from '../config.js';

/** The environment of the application under test. */
export const VARIABLES = {
  PORT: '0',
  MARKET_API_KEY: 'a key for tests',
  MARKET_UPLOAD_MAX_BYTES: '100',
};

/** What it configures. */
export const CONFIG = conformOrThrow(Config, VARIABLES);
