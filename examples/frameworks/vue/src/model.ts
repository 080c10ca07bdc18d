import { Entity, type Int } from 'rowlens';

@Entity
export class Person {
  id!: Int;
  name!: string;
  visits: Int = 0;
}
