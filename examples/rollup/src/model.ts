import { Attribute, Entity, type Int } from 'rowlens';

@Entity
export class TodoItem {
  id!: Int;
  @Attribute({ unique: true }) title!: string;
  priority: 'low' | 'high' = 'low';
  isDone: boolean = false;
}
