import { database } from '../../../lib/database';
import { PersonEntity } from '../../../lib/generated';

export async function POST(request: Request) {
  const { name } = await request.json();
  const db = await database();
  const id = db.insert(PersonEntity, { name });
  await db.flush();
  return Response.json(db.get(PersonEntity, id));
}
