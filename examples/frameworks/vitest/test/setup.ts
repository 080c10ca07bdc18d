import { sameRow } from 'rowlens/testing';
import { expect } from 'vitest';

expect.addEqualityTesters([sameRow]);
