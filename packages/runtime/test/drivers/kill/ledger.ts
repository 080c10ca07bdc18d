export const BATCH = 50;

export const noteOf = (id) => `entry ${id} `.repeat(20);
