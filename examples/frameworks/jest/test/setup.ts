import { expect } from '@jest/globals';
import { sameRow } from 'rowlens/testing';

expect.addEqualityTesters([sameRow]);
