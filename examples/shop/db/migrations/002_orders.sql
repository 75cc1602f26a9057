CREATE TABLE orders (total INTEGER);
