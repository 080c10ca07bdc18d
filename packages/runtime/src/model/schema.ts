export type EntityClass = abstract new () => object;
