/** The names that the client, the server and package.json have to agree on. */
export const LANGUAGE_ID = 'cyclelens-asm';
export const SETTINGS_SECTION = 'cyclelens';
