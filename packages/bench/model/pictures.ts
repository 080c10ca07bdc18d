import { Attribute, Entity, type Int } from 'rowlens';

@Entity
export class Caption {
  id!: Int;
  title!: string;
  taken!: Date;
}

/** The large field comes before others, where it would cost most. */
@Entity
export class LazyPicture {
  id!: Int;
  @Attribute({ lazy: true }) bytes!: Uint8Array;
  title!: string;
  taken!: Date;
}

@Entity
export class EagerPicture {
  id!: Int;
  bytes!: Uint8Array;
  title!: string;
  taken!: Date;
}
