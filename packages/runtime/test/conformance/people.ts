import { LoanEntity, PersonEntity } from '../fixtures/library/src/generated/index.js';

/** Ada (1) owes 10 and 30, Bob (2) owes 5, and Cy (3) owes nothing. Ada mentors the other two. */
export function addPeople(db) {
  db.insert(PersonEntity, [
    { firstName: 'Ada', lastName: 'Byron', nickname: 'countess', visits: 5 },
    { firstName: 'Bob', lastName: 'Stone', visits: 2, mentorId: 1 },
    { firstName: 'Cy', lastName: 'Abel', mentorId: 1 },
  ]);
  db.insert(LoanEntity, [
    { person: 1, amount: 10 },
    { person: 1, amount: 30 },
    { person: 2, amount: 5 },
  ]);
  return db;
}

export function crowd(size) {
  return Array.from({ length: size }, (_, index) => ({ firstName: `n${index}`, lastName: 'Crowd' }));
}
