import { Attribute, Entity, Relationship, type Int } from 'rowlens';

@Entity
export class Item {
  id!: Int;
  name!: string;
  email!: string;
  city!: string;
  note!: string | null;
  age!: Int;
  visits!: Int;
  score!: number;
  balance!: number;
  active!: boolean;
}

/** Takes the inserts, so that the table being read stays as it is. */
@Entity
export class Draft extends Item {}

@Entity
export class Author {
  id!: Int;
  name!: string;
  @Relationship({ by: 'author' }) posts!: Post[];
}

@Entity
export class Post {
  id!: Int;
  @Relationship({ table: () => Author }) author!: Int;
  title!: string;
  likes!: Int;
}

// These are only read while warming up, so that shared code has seen as many classes as in an application.
@Entity
export class Tag {
  id!: Int;
  label!: string;
}

@Entity
export class Price {
  id!: Int;
  amount!: number;
}

@Entity
export class Setting {
  id!: Int;
  enabled!: boolean | null;
}

/** The table of the small operations. */
@Entity
export class Contact {
  id!: Int;
  name!: string;
  @Attribute({ unique: true }) email!: string;
  city!: string;
  note!: string | null;
  @Attribute({ index: true }) rank!: Int;
  visits!: Int;
  score!: number;
  active!: boolean;
  joined!: Date;
}
