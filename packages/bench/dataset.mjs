// The rows that every contender reads, and the checksums that prove they read the same.
export const ROWS = 100_000;
export const LOOKUPS = 20_000;
export const AUTHORS = 10_000;
export const SHOWN = 50;
export const SIDE_TABLES = { Tag: 'label', Price: 'amount', Setting: 'enabled' };
export const COLUMNS = ['id', 'name', 'email', 'city', 'note', 'age', 'visits', 'score', 'balance', 'active'];

const CITIES = [
  'London',
  'Lagos',
  'São Paulo',
  'Toronto',
  'Mumbai',
  'Zürich',
  'Sydney',
  '東京',
  'Nairobi',
  'Lima',
];

export function item(id) {
  return {
    id,
    name: `Customer ${id}`,
    email: `customer${id}@example.com`,
    city: CITIES[id % CITIES.length],
    note: id % 4 === 0 ? `Call back about order ${id * 7}` : null,
    age: 18 + (id % 70),
    visits: (id * 31) % 5000,
    score: (id % 1000) / 8 + 0.0625,
    balance: ((id * 17) % 100_000) / 4 + 0.125,
    active: id % 3 === 0,
  };
}

export const items = (count = ROWS, first = 1) =>
  Array.from({ length: count }, (_, index) => item(first + index));
export const lookupKey = (index) => ((index * 7919) % ROWS) + 1;

export const sumText = (text) => (text === null ? 0 : text.length + text.charCodeAt(text.length - 1));
export const sumTwo = (row) => row.id + sumText(row.name);
export const sumAll = (row) =>
  row.id +
  sumText(row.name) +
  sumText(row.email) +
  sumText(row.city) +
  sumText(row.note) +
  row.age +
  row.visits +
  row.score +
  row.balance +
  (row.active ? 1 : 0);

export function sumOver(rows, sum) {
  let total = 0;
  for (const row of rows) total += sum(row);
  return total;
}

const sumPost = (post) => post.id + post.likes + sumText(post.title);
export const sumAuthor = (author) => sumText(author.name) + author.id * sumOver(author.posts, sumPost);

/** For contenders with no loader of their own. */
export function withPosts(authors, posts) {
  const byId = new Map(authors.map((author) => [author.id, Object.assign(author, { posts: [] })]));
  for (const post of posts) byId.get(post.author).posts.push(post);
  return authors;
}

export function* batches(rows, size) {
  for (let start = 0; start < rows.length; start += size) yield rows.slice(start, start + size);
}

export const DRAFT_CHECKSUM =
  'SELECT sum(id + length(name) + length(email) + unicode(city) + length(ifnull(note, 0)) + age + visits + score + balance + active) FROM Draft';
