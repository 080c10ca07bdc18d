import { Attribute, Entity, Relationship, type Int } from 'rowlens';

@Entity
export class Person {
  @Attribute({ primaryKey: true }) _id!: Int;
  firstName!: string;
  lastName!: string;
  nickname!: string | null;
  visits: Int = 0;
  @Relationship({ by: 'person' }) loans!: Loan[];
}

@Entity({ name: 'loans' })
export class Loan {
  _id!: Int;
  @Relationship({ table: () => Person, key: '_id', onDelete: 'cascade' }) person!: Int;
  amount!: number;
}
