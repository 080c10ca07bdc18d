CREATE TABLE customers (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  -- Where receipts go.
  email TEXT NOT NULL COLLATE NOCASE UNIQUE,
  full_name VARCHAR(80) NOT NULL DEFAULT 'Zoë', -- As on the card.
  is_active INTEGER NOT NULL DEFAULT 1,
  tier TEXT NOT NULL DEFAULT 'basic' CHECK (tier IN ('basic', 'gold')),
  born DATE,
  created_at DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  settings JSON NOT NULL DEFAULT '{}'
);

CREATE TABLE products (
  sku TEXT PRIMARY KEY,
  price REAL NOT NULL CHECK (price >= 0),
  gross REAL GENERATED ALWAYS AS (price * 1.2) STORED
) STRICT, WITHOUT ROWID;

CREATE TABLE orders (
  id INTEGER PRIMARY KEY,
  customer_id INTEGER NOT NULL REFERENCES customers ON DELETE CASCADE,
  shipped INTEGER CHECK (shipped IN (0, 1))
);
CREATE INDEX open_orders ON orders (customer_id, id DESC) WHERE shipped = 0;

CREATE TABLE order_items (
  order_id INTEGER NOT NULL REFERENCES orders (id) DEFERRABLE INITIALLY DEFERRED,
  sku TEXT NOT NULL REFERENCES products (sku),
  quantity INTEGER NOT NULL DEFAULT 1,
  PRIMARY KEY (order_id, sku)
);

CREATE VIEW order_counts AS
  SELECT email, count(*) AS orders
  FROM customers JOIN orders ON customer_id = customers.id
  GROUP BY email;
