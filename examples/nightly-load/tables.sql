CREATE TABLE IF NOT EXISTS customers (
  id serial PRIMARY KEY,
  email text NOT NULL UNIQUE
);

CREATE TABLE IF NOT EXISTS orders (
  id bigint PRIMARY KEY,
  customer_id integer NOT NULL REFERENCES customers,
  placed_at timestamptz NOT NULL,
  total numeric(12, 2) NOT NULL
);

-- The orders of files that have not been published. A file is known by its SHA-256.
CREATE TABLE IF NOT EXISTS staged_orders (
  file text NOT NULL,
  record bigint NOT NULL,
  LIKE orders,
  PRIMARY KEY (file, record)
);

CREATE TABLE IF NOT EXISTS published_files (
  file text PRIMARY KEY
);
