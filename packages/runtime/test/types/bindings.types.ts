// Compiled, never run.
import type { Database, ErrorCode } from 'rowlens';
import { createList } from 'rowlens/list';
import { useLiveList, useLiveQuery } from 'rowlens/react';
import { liveList, liveQuery } from 'rowlens/svelte';
import { sameRow } from 'rowlens/testing';
import { PersonEntity } from '../fixtures/library/src/generated/index.js';
import { typeOf } from './type-of.js';

declare const db: Database | undefined;
const people = db?.select(PersonEntity);

typeOf(useLiveQuery(people).error?.code).is<ErrorCode | undefined>();
typeOf(useLiveList(people).error?.code).is<ErrorCode | undefined>();
typeOf(createList(people!, { onError: (error: Error) => error }).error?.code).is<ErrorCode | undefined>();
export const failed: ReturnType<typeof useLiveQuery> = { rows: [], loading: false, error: new Error() };

typeOf(liveQuery(() => people).rows).is<PersonEntity[] | undefined>();
typeOf(liveList(people!).at(0)).is<PersonEntity | undefined>();
typeOf(sameRow(people?.first(), { _id: 1 })).is<boolean | undefined>();
