/** The language that the others are translated from, and that the server's own words are in. */
export const SOURCE_LANGUAGE = "en";
