import { Entity, Relationship, type Int } from 'rowlens';

@Entity
export class Person {
  id!: Int;
  name!: string;
  @Relationship({ by: 'person' }) loans!: Loan[];
}

@Entity
export class Loan {
  id!: Int;
  @Relationship({ table: () => Person }) person!: Int;
  amount!: number;
  due!: Date;
}
