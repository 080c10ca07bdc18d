import { Attribute, Entity, type Int } from 'rowlens';

// Each sort order has an index, and so has the search.
@Entity({ indexes: [['name'], ['city', 'name'], ['added', 'name']], fullText: ['name', 'city'] })
export class Contact {
  id!: Int;
  @Attribute({ collate: 'nocase' }) name!: string;
  email!: string;
  @Attribute({ collate: 'nocase' }) city!: string;
  calls: Int = 0;
  @Attribute({ auto: 'createdAt' }) added!: Date;
}

/** One row: how far the sample data has got. A reload carries on from here. */
@Entity
export class Progress {
  id!: Int;
  done!: Int;
  total!: Int;
  started!: Date;
}
