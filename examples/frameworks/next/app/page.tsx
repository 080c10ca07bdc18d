import { connection } from 'next/server';
import { database } from '../lib/database';
import { PersonEntity } from '../lib/generated';

export default async function People() {
  await connection(); // Otherwise Next renders the page once, when it builds.
  const db = await database();
  const people = db.select(PersonEntity).all();
  return (
    <ul>
      {people.map((person) => (
        <li key={person.id}>{person.name}</li>
      ))}
    </ul>
  );
}
