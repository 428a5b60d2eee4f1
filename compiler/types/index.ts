/** What a type is, and how types relate. The rest of the project imports them from here. */
export * from "./conversions.js";
export * from "./join.js";
export * from "./spelling.js";
export * from "./types.js";
